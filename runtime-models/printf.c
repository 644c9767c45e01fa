/* Output to a stream only checks its arguments. Output to a buffer is exact for integers, characters and strings; a
   float or a pointer becomes any bytes, of a length that includes the real one. */
#include <float.h>

#include "format.h"

#define NO_PRECISION SIZE_MAX

typedef struct {
  char letter, sign;
  _Bool left_aligned, zero_padded, alternate;
  size_t width, precision;
  Modifier modifier;
} Conversion;

/* `length` keeps counting past `room`, which leaves out the terminator. */
typedef struct {
  char *buffer;
  size_t room, length;
} Output;

static Conversion parse_conversion(const char *format, size_t *at, va_list *arguments) {
  Conversion conversion = {.precision = NO_PRECISION};
  for (;; ++*at) {
    char flag = format[*at];
    if (flag == '-') conversion.left_aligned = 1;
    else if (flag == '0') conversion.zero_padded = 1;
    else if (flag == '#') conversion.alternate = 1;
    else if (flag == '+' || flag == ' ') conversion.sign = conversion.sign == '+' ? '+' : flag;
    else if (flag != '\'') break;
  }
  if (format[*at] == '*') {
    ++*at;
    int width = va_arg(*arguments, int);
    conversion.left_aligned |= width < 0;
    conversion.width = width < 0 ? 0 - (size_t)width : (size_t)width;
  } else {
    conversion.width = parse_count(format, at);
  }
  if (format[*at] == '.' && format[++*at] == '*') {
    ++*at;
    int precision = va_arg(*arguments, int);
    if (precision >= 0) conversion.precision = (size_t)precision;
  } else if (format[*at - 1] == '.') {
    conversion.precision = parse_count(format, at);
  }
  conversion.modifier = parse_modifier(format, at);
  char letter = conversion.letter = format[(*at)++];
  _Bool is_text = (letter == 's' || letter == 'c') && !conversion.modifier.is_long;
  if (!is_text && !is_integer_conversion(letter) && !is_float_conversion(letter) && letter != 'p' && letter != 'n' &&
      letter != '%')
    __kinduct_unsupported("a printf conversion that is positional, wide or not standard");
  return conversion;
}

/* The argument's bits, zero-extended from the size that the modifier names. */
static unsigned long long next_integer(Modifier modifier, va_list *arguments) {
  if (modifier.integer_size > sizeof(long)) return va_arg(*arguments, unsigned long long);
  if (modifier.integer_size > sizeof(int)) return va_arg(*arguments, unsigned long);
  return va_arg(*arguments, unsigned) & (UINT_MAX >> CHAR_BIT * (sizeof(int) - modifier.integer_size));
}

static double next_float(Modifier modifier, va_list *arguments) {
  return modifier.is_long_double ? (double)va_arg(*arguments, long double) : va_arg(*arguments, double);
}

/* To a stream */

static void check_argument(const Conversion *conversion, va_list *arguments) {
  char letter = conversion->letter;
  if (letter == 's') (void)length_within(va_arg(*arguments, const char *), conversion->precision);
  else if (letter == 'n') store_count(va_arg(*arguments, void *), conversion->modifier, any_size_between(0, INT_MAX));
  else if (letter == 'p') (void)va_arg(*arguments, void *);
  else if (is_float_conversion(letter)) (void)next_float(conversion->modifier, arguments);
  else if (letter != '%') (void)next_integer(conversion->modifier, arguments);
}

static void check_arguments(const char *format, va_list list) {
  va_list arguments;
  va_copy(arguments, list);
  for (size_t at = 0; format[at];) {
    if (format[at++] != '%') continue;
    Conversion conversion = parse_conversion(format, &at, &arguments);
    check_argument(&conversion, &arguments);
  }
  va_end(arguments);
}

int vfprintf(FILE *stream, const char *format, va_list arguments) {
  check_arguments(format, arguments);
  return output_fails(stream) ? -1 : any_int_between(0, INT_MAX);
}

int vdprintf(int descriptor, const char *format, va_list arguments) {
  (void)descriptor;
  check_arguments(format, arguments);
  return system_fails() ? -1 : any_int_between(0, INT_MAX);
}

int vprintf(const char *format, va_list arguments) { return vfprintf(stdout, format, arguments); }
int printf(const char *format, ...) { FORWARD(format, vfprintf(stdout, format, arguments)); }
int fprintf(FILE *stream, const char *format, ...) { FORWARD(format, vfprintf(stream, format, arguments)); }
int dprintf(int descriptor, const char *format, ...) { FORWARD(format, vdprintf(descriptor, format, arguments)); }

/* To a buffer */

/* Counts `size` more bytes, and returns how many of them fit. */
static size_t advance(Output *output, size_t size) {
  size_t start = output->length;
  output->length = size > SIZE_MAX - start ? SIZE_MAX : start + size;
  return start < output->room ? smaller(size, output->room - start) : 0;
}

static void put_byte(Output *output, char c) {
  size_t start = output->length;
  if (advance(output, 1)) output->buffer[start] = c;
}

static void put_bytes(Output *output, const char *bytes, size_t size) {
  size_t start = output->length, fitting = advance(output, size);
  if (fitting) __builtin_memcpy(output->buffer + start, bytes, fitting);
}

static void put_repeated(Output *output, char c, size_t size) {
  size_t start = output->length, fitting = advance(output, size);
  if (fitting) __builtin_memset(output->buffer + start, c, fitting);
}

static size_t shortfall(size_t wanted, size_t length) { return wanted > length ? wanted - length : 0; }

static void put_any(Output *output, const Conversion *conversion, size_t shortest, size_t longest) {
  __kinduct_note("sprintf writes a float or a pointer as any characters, within bounds on their number.");
  size_t length = any_size_between(shortest, longest);
  size_t start = output->length, fitting = advance(output, length + shortfall(conversion->width, length));
  if (fitting) __kinduct_havoc(output->buffer + start, fitting);
}

static void put_text(Output *output, const Conversion *conversion, const char *text, size_t length) {
  size_t padding = shortfall(conversion->width, length);
  if (!conversion->left_aligned) put_repeated(output, ' ', padding);
  put_bytes(output, text, length);
  if (conversion->left_aligned) put_repeated(output, ' ', padding);
}

static void put_integer(Output *output, const Conversion *conversion, unsigned long long bits) {
  char letter = conversion->letter;
  _Bool is_signed = letter == 'd' || letter == 'i';
  unsigned long long sign_bit = 1ull << (CHAR_BIT * conversion->modifier.integer_size - 1);
  _Bool negative = is_signed && (bits & sign_bit);
  char sign = negative ? '-' : is_signed ? conversion->sign : 0;
  unsigned base = letter == 'o' ? 8 : letter == 'x' || letter == 'X' ? 16 : 10;

  /* Enough for 64 bits in octal. Zero has no digits of its own: it is written by the precision. */
  char digits[22];
  size_t count = 0;
  for (unsigned long long rest = negative ? 2 * sign_bit - bits : bits; rest != 0; rest /= base) {
    int digit = (int)(rest % base);
    digits[sizeof digits - ++count] = (char)(digit < 10 ? '0' + digit : (letter == 'X' ? 'A' : 'a') + digit - 10);
  }

  _Bool has_precision = conversion->precision != NO_PRECISION;
  _Bool has_prefix = conversion->alternate && base == 16 && bits != 0;
  size_t zeros = shortfall(has_precision ? conversion->precision : 1, count);
  if (conversion->alternate && base == 8 && zeros == 0) zeros = 1;
  size_t padding = shortfall(conversion->width, (sign != 0) + 2u * has_prefix + zeros + count);
  if (conversion->zero_padded && !conversion->left_aligned && !has_precision) {
    zeros += padding;
    padding = 0;
  }

  if (!conversion->left_aligned) put_repeated(output, ' ', padding);
  if (sign) put_byte(output, sign);
  if (has_prefix) put_bytes(output, letter == 'X' ? "0X" : "0x", 2);
  put_repeated(output, '0', zeros);
  put_bytes(output, digits + sizeof digits - count, count);
  if (conversion->left_aligned) put_repeated(output, ' ', padding);
}

/* For magnitudes below 10^10, all of whose thresholds are exact even in a 32-bit double. */
static size_t whole_digits(double magnitude) {
  return 1u + (magnitude >= 1e1) + (magnitude >= 1e2) + (magnitude >= 1e3) + (magnitude >= 1e4) + (magnitude >= 1e5) +
         (magnitude >= 1e6) + (magnitude >= 1e7) + (magnitude >= 1e8) + (magnitude >= 1e9);
}

static void put_float(Output *output, const Conversion *conversion, double value) {
  int letter = fold_case((unsigned char)conversion->letter);
  _Bool is_long = conversion->modifier.is_long_double;
  size_t sign = conversion->sign || __builtin_signbit(value);
  size_t precision = conversion->precision == NO_PRECISION ? 6 : conversion->precision;
  size_t fraction = precision + (precision > 0 || conversion->alternate);
  size_t exponent = is_long ? sizeof "e+4932" - 1 : sizeof "e+308" - 1;
  double magnitude = __builtin_fabs(value);

  size_t shortest = 1, longest;
  if (letter == 'a') longest = sizeof "0x1.p+16383" - 1 + precision + LDBL_MANT_DIG / 4;
  else if (letter != 'f') longest = 1 + fraction + exponent;
  else if (magnitude <= 1e9) {
    /* Rounding may carry into one more digit. */
    longest = whole_digits(magnitude + 0.5) + fraction;
    if (!is_long) shortest = whole_digits(magnitude) + fraction;
  } else longest = (is_long ? LDBL_MAX_10_EXP : DBL_MAX_10_EXP) + 1 + fraction;
  put_any(output, conversion, sign + shortest, sign + longest);
}

static void put_argument(Output *output, const Conversion *conversion, va_list *arguments) {
  char letter = conversion->letter;
  if (letter == '%') {
    put_byte(output, '%');
  } else if (letter == 's') {
    const char *text = va_arg(*arguments, const char *);
    put_text(output, conversion, text, length_within(text, conversion->precision));
  } else if (letter == 'c') {
    char c = (char)va_arg(*arguments, int);
    put_text(output, conversion, &c, 1);
  } else if (letter == 'n') {
    store_count(va_arg(*arguments, void *), conversion->modifier, output->length);
  } else if (letter == 'p') {
    (void)va_arg(*arguments, void *);
    size_t precision = conversion->precision == NO_PRECISION ? 0 : conversion->precision;
    put_any(output, conversion, 3, (conversion->sign != 0) + 2 + 2 * sizeof(void *) + precision);
  } else if (is_float_conversion(letter)) {
    put_float(output, conversion, next_float(conversion->modifier, arguments));
  } else {
    put_integer(output, conversion, next_integer(conversion->modifier, arguments));
  }
}

int vsnprintf(char *buffer, size_t size, const char *format, va_list list) {
  Output output = {buffer, size > 0 ? size - 1 : 0, 0};
  va_list arguments;
  va_copy(arguments, list);
  for (size_t at = 0; format[at];) {
    char c = format[at++];
    if (c == '%') {
      Conversion conversion = parse_conversion(format, &at, &arguments);
      put_argument(&output, &conversion, &arguments);
    } else {
      put_byte(&output, c);
    }
  }
  va_end(arguments);
  if (size > 0) buffer[smaller(output.length, output.room)] = 0;
  if (output.length <= INT_MAX) return (int)output.length;
  errno = EOVERFLOW;
  return -1;
}

int vsprintf(char *buffer, const char *format, va_list arguments) { return vsnprintf(buffer, SIZE_MAX, format, arguments); }
int sprintf(char *buffer, const char *format, ...) { FORWARD(format, vsnprintf(buffer, SIZE_MAX, format, arguments)); }
int snprintf(char *buffer, size_t size, const char *format, ...) { FORWARD(format, vsnprintf(buffer, size, format, arguments)); }
