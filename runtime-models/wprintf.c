/* Formatted output of wide text. */
#define WIDE
#define WRITES 1
#include "print.h"

int vfwprintf(FILE *stream, const wchar_t *format, va_list arguments) {
  Output output;
  begin_output(&output, NULL, 0);
  put_formatted(&output, format, arguments);
  return send_output(&output, stream);
}

/* Unlike snprintf, it fails where the text does not fit, and glibc then leaves it without a terminator. */
int vswprintf(wchar_t *buffer, size_t size, const wchar_t *format, va_list arguments) {
  if (size == 0) return -1;
  Output output;
  begin_output(&output, buffer, size);
  put_formatted(&output, format, arguments);
  _Bool fits = output.length < size;
  output.is_terminated = fits || size == 1 || __kinduct_any_bool();
  int length = end_output(&output);
  if (!fits) may_set_errno(7 /* E2BIG */);
  return fits ? length : -1;
}

int vwprintf(const wchar_t *format, va_list arguments) { return vfwprintf(stdout, format, arguments); }
int wprintf(const wchar_t *format, ...) { FORWARD(format, vfwprintf(stdout, format, arguments)); }
int fwprintf(FILE *stream, const wchar_t *format, ...) { FORWARD(format, vfwprintf(stream, format, arguments)); }

int swprintf(wchar_t *buffer, size_t size, const wchar_t *format, ...) {
  FORWARD(format, vswprintf(buffer, size, format, arguments));
}

/* The fortified twins. Their flag asks for tests of %n and of positional arguments, which only end more runs. */
#pragma clang diagnostic ignored "-Wunused-parameter"

int __vfwprintf_chk(FILE *stream, int flag, const wchar_t *format, va_list list) { return vfwprintf(stream, format, list); }
int __vwprintf_chk(int flag, const wchar_t *format, va_list list) { return vfwprintf(stdout, format, list); }
int __wprintf_chk(int flag, const wchar_t *format, ...) { FORWARD(format, vfwprintf(stdout, format, arguments)); }
int __fwprintf_chk(FILE *stream, int flag, const wchar_t *format, ...) { FORWARD(format, vfwprintf(stream, format, arguments)); }

int __vswprintf_chk(wchar_t *buffer, size_t size, int flag, size_t room, const wchar_t *format, va_list arguments) {
  check_room(size, room);
  return vswprintf(buffer, size, format, arguments);
}

int __swprintf_chk(wchar_t *buffer, size_t size, int flag, size_t room, const wchar_t *format, ...) {
  FORWARD(format, __vswprintf_chk(buffer, size, flag, room, format, arguments));
}
