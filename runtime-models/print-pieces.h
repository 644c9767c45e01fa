/* The front end turns a call with a constant format into one call of these for each piece of it, so that no loop has to read
   the format. The including file defines PIECE(name). */
#include "print-constant.h"

#define CONVERSION int letter, int flags, int width, int precision
#define CONVERT Conversion conversion = conversion_of(letter, flags, width, precision)

void PIECE(text)(Output *output, const char *format, size_t start, size_t length) { put_chars(output, format + start, length); }

void PIECE(integer)(Output *output, CONVERSION, unsigned long long bits, size_t size) {
  CONVERT;
  put_integer(output, &conversion, size, bits);
}

void PIECE(float)(Output *output, CONVERSION, double value) {
  CONVERT;
  if (!put_constant_float(output, &conversion, value)) put_float(output, &conversion, value, 0);
}

void PIECE(count)(Output *output, void *target, size_t size) {
  store_count(target, (Modifier){(unsigned char)size, 0, 0}, output->length);
}

void PIECE(pointer)(Output *output, CONVERSION, const void *pointer) {
  CONVERT;
  (void)pointer;
  put_pointer(output, &conversion);
}

void PIECE(character)(Output *output, CONVERSION, char c) {
  CONVERT;
  put_text(output, &conversion, &c, 1);
}

void PIECE(string)(Output *output, CONVERSION, const char *text) {
  CONVERT;
  put_string(output, &conversion, text);
}

void PIECE(wide_character)(Output *output, CONVERSION, wint_t code) {
  CONVERT;
  wchar_t c = (wchar_t)code;
  conversion.precision = NO_PRECISION;
  put_converted(output, &conversion, &c, 1);
}

void PIECE(wide_string)(Output *output, CONVERSION, const wchar_t *text) {
  CONVERT;
  put_other_string(output, &conversion, text);
}
