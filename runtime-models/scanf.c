/* The format decides what may be written where. The input decides nothing but how long a string can be. */
#include "format.h"

/* From just after the `[` to just after the `]`. A `]` that comes first is a member. */
static void skip_set(const char *format, size_t *at) {
  if (format[*at] == '^') ++*at;
  if (format[*at] == ']') ++*at;
  while (format[*at] && format[*at] != ']') ++*at;
  if (!format[(*at)++]) __kinduct_unsupported("a scanf set that is not closed");
}

static size_t float_size(Modifier modifier) {
  return modifier.is_long_double ? sizeof(long double) : modifier.is_long ? sizeof(double) : sizeof(float);
}

static void assign(void *target, char letter, Modifier modifier, size_t width, size_t available) {
  if ((letter == 's' || letter == '[') && !modifier.is_long) {
    write_any_string(target, any_size_between(1, width > 0 ? smaller(width, available) : available));
  } else if (letter == 'c' && !modifier.is_long) {
    /* glibc counts the conversion even where the input ends before the width is used up. */
    __kinduct_havoc(target, width > 1 ? any_size_between(1, smaller(width, available)) : 1);
  } else if (is_integer_conversion(letter) || is_float_conversion(letter)) {
    __kinduct_havoc(target, is_float_conversion(letter) ? float_size(modifier) : modifier.integer_size);
  } else {
    __kinduct_unsupported("a scanf conversion that is positional, wide, allocating, a pointer or not standard");
  }
}

static int scan(const char *format, va_list arguments, size_t available) {
  __kinduct_note("scanf and sscanf assign any values, and may stop at any conversion.");
  may_set_errno(ERANGE);
  int assigned = 0;
  for (size_t at = 0; format[at];) {
    if (format[at++] != '%') continue;
    _Bool suppressed = format[at] == '*';
    at += suppressed;
    size_t width = parse_count(format, &at);
    Modifier modifier = parse_modifier(format, &at);
    char letter = format[at++];
    if (!letter) __kinduct_unsupported("a scanf format that ends inside a conversion");
    if (letter == '[') skip_set(format, &at);
    if (suppressed || letter == '%') continue;

    if (__kinduct_any_bool() || (available == 0 && letter != 'n')) break;
    void *target = va_arg(arguments, void *);
    if (letter == 'n') {
      store_count(target, modifier, any_size_between(0, available));
    } else {
      assign(target, letter, modifier, width, available);
      assigned++;
    }
  }
  return assigned == 0 && __kinduct_any_bool() ? EOF : assigned;
}

static int scan_stream(FILE *stream, const char *format, va_list arguments) {
  begin_read(stream);
  int result = scan(format, arguments, stream->at_end ? 0 : PTRDIFF_MAX - 1);
  if (result == EOF) stop_reading(stream);
  else (void)input_stops(stream);
  return result;
}

static int scan_string(const char *text, const char *format, va_list arguments) {
  return scan(format, arguments, length_of(text));
}

/* glibc's headers rename these functions after the language version. */
#define DEFINE_SCANF(prefix)                                                                                          \
  int prefix##vfscanf(FILE *stream, const char *format, va_list list) { return scan_stream(stream, format, list); }   \
  int prefix##vscanf(const char *format, va_list list) { return scan_stream(stdin, format, list); }                   \
  int prefix##vsscanf(const char *text, const char *format, va_list list) { return scan_string(text, format, list); } \
  int prefix##fscanf(FILE *stream, const char *format, ...) { FORWARD(format, scan_stream(stream, format, arguments)); } \
  int prefix##scanf(const char *format, ...) { FORWARD(format, scan_stream(stdin, format, arguments)); }              \
  int prefix##sscanf(const char *text, const char *format, ...) { FORWARD(format, scan_string(text, format, arguments)); }

DEFINE_SCANF()
DEFINE_SCANF(__isoc99_)
DEFINE_SCANF(__isoc23_)
