/* The conversions of printf. Integers, characters and strings are exact. A float or a pointer becomes any characters, of a
   length that includes the real one. The including file defines WRITES as 0 where only that length is wanted. */
#ifndef KINDUCT_PRINT_H
#define KINDUCT_PRINT_H

#include <float.h>

#include "format.h"

#define NO_PRECISION SIZE_MAX

/* In the order of PrintFormat.Flags. */
enum { LEFT_ALIGNED = 1, ZERO_PADDED = 2, ALTERNATE = 4, PLUS_SIGN = 8, SPACE_SIGN = 16 };

typedef struct {
  Char letter;
  int flags;
  size_t width, precision;
} Conversion;

/* `length` keeps counting past `room`, which leaves out the terminator. */
typedef struct {
  Char *buffer;
  size_t room, length;
  /* Of the strings that the call reads, the first that the output would run into. */
  const void *source;
  size_t source_size;
  _Bool is_terminated, failed;
} Output;

_Static_assert(sizeof(Output) <= STATE_SIZE, "");

static inline Conversion conversion_of(int letter, int flags, int width, int precision) {
  size_t distance = width < 0 ? 0 - (size_t)width : (size_t)width;
  return (Conversion){(Char)letter, flags | ONLY_IF(width < 0, LEFT_ALIGNED), distance,
                      precision < 0 ? NO_PRECISION : (size_t)precision};
}

/* Output */

static inline void begin_output(Output *output, Char *buffer, size_t size) {
  output->buffer = buffer;
  output->room = SHORTFALL(size, 1);
  output->length = 0;
  output->source = NULL;
  output->source_size = 0;
  output->is_terminated = size > 0;
  output->failed = 0;
}

static inline int length_or_failure(const Output *output) {
  _Bool is_too_long = output->length > INT_MAX;
  errno ^= ONLY_IF(is_too_long, errno ^ EOVERFLOW);
  return (int)output->length | ONLY_IF(is_too_long | output->failed, -1);
}

static inline int send_output(const Output *output, FILE *stream) {
  return output_fails(stream) ? -1 : length_or_failure(output);
}

static inline int end_output(Output *output) {
  if (output->is_terminated) {
    size_t end = LEAST(output->length, output->room);
    output->buffer[end] = 0;
    __kinduct_check_apart(output->buffer, (end + 1) * sizeof(Char), output->source, output->source_size);
  }
  return length_or_failure(output);
}

/* A later conversion may still write as far as the source, so the check waits for the end. */
static inline void protect_source(Output *output, const void *source, size_t size) {
  size_t room = __kinduct_bytes_left(output->buffer), left = __kinduct_bytes_left(source);
  _Bool is_same_object = (const char *)output->buffer + room == (const char *)source + left;
  if (is_same_object && size > 0 && left - size < room && left > __kinduct_bytes_left(output->source))
    output->source = source, output->source_size = size;
}

/* Counts `size` more characters, and returns how many of them fit. */
static inline size_t advance(Output *output, size_t size) {
  size_t start = output->length;
  output->length = SATURATED_SUM(start, size);
  return LEAST(size, SHORTFALL(output->room, start));
}

static inline void put_char(Output *output, Char c) {
  size_t start = output->length, fitting = advance(output, 1);
  if (WRITES && fitting) output->buffer[start] = c;
}

static inline void put_chars(Output *output, const Char *chars, size_t size) {
  size_t start = output->length, fitting = advance(output, size);
  if (WRITES && fitting) __builtin_memmove(output->buffer + start, chars, fitting * sizeof(Char));
}

static inline void put_repeated(Output *output, Char c, size_t size) {
  size_t start = output->length, fitting = advance(output, size);
  if (WRITES && fitting) fill_text(output->buffer + start, c, fitting);
}

/* Puts what goes before a field of `length` characters, and returns the number of spaces that go after it. */
static inline size_t open_field(Output *output, const Conversion *conversion, size_t length) {
  size_t padding = SHORTFALL(conversion->width, length);
  if (conversion->flags & LEFT_ALIGNED) return padding;
  put_repeated(output, ' ', padding);
  return 0;
}

static inline void put_any(Output *output, const Conversion *conversion, size_t shortest, size_t longest) {
  if (WRITES) __kinduct_note("sprintf writes a pointer or an unknown float as any characters, within bounds on their number.");
  size_t length = GREATEST(conversion->width, GREATEST(shortest, LEAST(__kinduct_any_size(), longest)));
  size_t start = output->length, fitting = advance(output, length);
  if (WRITES && fitting) __kinduct_havoc(output->buffer + start, fitting * sizeof(Char));
}

/* Text */

static inline void put_text(Output *output, const Conversion *conversion, const Char *text, size_t length) {
  size_t after = open_field(output, conversion, length);
  put_chars(output, text, length);
  put_repeated(output, ' ', after);
}

static inline void put_string(Output *output, const Conversion *conversion, const Char *text) {
  size_t length = text_length_within(text, conversion->precision);
  if (WRITES) protect_source(output, text, (length + (length < conversion->precision)) * sizeof(Char));
  put_text(output, conversion, text, length);
}

/* Characters of the other width are exact if they are ASCII. The rest depend on the locale. */
static inline void put_converted(Output *output, const Conversion *conversion, const OtherChar *text, size_t length) {
  _Bool is_ascii = 1;
  for (size_t i = 0; i < length; i++) is_ascii &= IS_ASCII(text[i]);
  if (is_ascii) {
    size_t after = open_field(output, conversion, length), start = output->length, fitting = advance(output, length);
    for (size_t i = 0; WRITES && i < fitting; i++) output->buffer[start + i] = (Char)text[i];
    put_repeated(output, ' ', after);
  } else if (__kinduct_any_bool()) {
    errno = EILSEQ;
    output->failed = 1;
  } else {
    put_any(output, conversion, 0, LEAST(conversion->precision, sizeof(Char) == 1 ? 6 * length : length));
  }
}

static inline void put_other_string(Output *output, const Conversion *conversion, const OtherChar *text) {
  size_t length = 0;
  while (length < conversion->precision && text[length]) length++;
  put_converted(output, conversion, text, length);
}

/* Numbers */

/* Enough for 64 bits in octal. */
enum { MOST_DIGITS = 22 };

#define THREE_DIGITS(value, unit) ((value >= unit) + (value >= 10 * unit) + (value >= 100 * unit))

/* Zero has no digits. */
static inline size_t count_digits(unsigned long long value, unsigned base) {
  size_t bits = (size_t)(64 - __builtin_clzll(value | 1) - (value == 0));
  if (base != 10) return base == 8 ? (bits + 2) / 3 : (bits + 3) / 4;
  return (size_t)(THREE_DIGITS(value, 1ull) + THREE_DIGITS(value, 1000ull) + THREE_DIGITS(value, 1000000ull) +
                  THREE_DIGITS(value, 1000000000ull) + THREE_DIGITS(value, 1000000000000ull) +
                  THREE_DIGITS(value, 1000000000000000ull) + (value >= 1000000000000000000ull) +
                  (value >= 10000000000000000000ull));
}

#define DIGIT(i) digit = (int)(value % base), value /= base, last[-(i)] = (Char)('0' + digit + ONLY_IF(digit > 9, gap))

/* Half of the digits, without a loop, so that a constant folds and an unknown number needs no invariant. */
static inline unsigned long long write_digits(Char *last, unsigned long long value, unsigned base, int gap) {
  int digit;
  DIGIT(0), DIGIT(1), DIGIT(2), DIGIT(3), DIGIT(4), DIGIT(5), DIGIT(6), DIGIT(7), DIGIT(8), DIGIT(9), DIGIT(10);
  return value;
}

/* All the digits of 32 bits, whose divisions are a quarter of the size. */
static inline void write_short_digits(Char *last, uint32_t value, unsigned base, int gap) {
  int digit;
  DIGIT(0), DIGIT(1), DIGIT(2), DIGIT(3), DIGIT(4), DIGIT(5), DIGIT(6), DIGIT(7), DIGIT(8), DIGIT(9), DIGIT(10);
}

/* The last `count` digits of a value of `size` bytes. */
static inline void put_digits(Output *output, unsigned long long value, size_t size, Char letter, unsigned base, size_t count) {
  Char digits[MOST_DIGITS];
  if (WRITES) {
    int gap = (letter == 'X' ? 'A' : 'a') - '9' - 1;
    if (size <= 4) write_short_digits(digits + MOST_DIGITS - 1, (uint32_t)value, base, gap);
    else write_digits(digits + MOST_DIGITS / 2 - 1, write_digits(digits + MOST_DIGITS - 1, value, base, gap), base, gap);
  }
  put_chars(output, digits + MOST_DIGITS - count, count);
}

/* Like open_field, for a number with a sign, a prefix of 0 or 2 characters, leading zeros, and `length` more characters. */
static inline size_t open_number(Output *output, const Conversion *conversion, _Bool negative, size_t prefix, size_t zeros,
                                 size_t length) {
  int flags = conversion->flags;
  _Bool has_sign = negative | ((flags & (PLUS_SIGN | SPACE_SIGN)) != 0);
  length += has_sign + prefix;
  if ((flags & (ZERO_PADDED | LEFT_ALIGNED)) == ZERO_PADDED) zeros = GREATEST(zeros, SHORTFALL(conversion->width, length));
  size_t after = open_field(output, conversion, length + zeros);
  if (WRITES) {
    if (has_sign) put_char(output, negative ? '-' : flags & PLUS_SIGN ? '+' : ' ');
    if (prefix) put_char(output, '0'), put_char(output, conversion->letter);
  } else {
    advance(output, has_sign + prefix);
  }
  put_repeated(output, '0', zeros);
  return after;
}

/* Only the low `size` bytes count. */
static inline void put_integer(Output *output, Conversion *conversion, size_t size, unsigned long long bits) {
  Char letter = conversion->letter;
  _Bool is_signed = letter == 'd' || letter == 'i', is_alternate = conversion->flags & ALTERNATE;
  unsigned base = letter == 'o' ? 8 : letter == 'x' || letter == 'X' ? 16 : 10;
  unsigned long long mask = ULLONG_MAX >> (64 - CHAR_BIT * size);
  _Bool negative = is_signed & ((bits & mask) > mask / 2);
  unsigned long long magnitude = ((bits ^ ONLY_IF(negative, mask)) + negative) & mask;

  /* Zero is written by the precision. */
  size_t count = count_digits(magnitude, base), precision = conversion->precision;
  size_t zeros = GREATEST(SHORTFALL(precision == NO_PRECISION ? 1 : precision, count), is_alternate & (base == 8));
  if (precision != NO_PRECISION) conversion->flags &= ~ZERO_PADDED;
  if (!is_signed) conversion->flags &= ~(PLUS_SIGN | SPACE_SIGN);
  size_t prefix = ONLY_IF(is_alternate & (base == 16) & (magnitude != 0), 2u);
  size_t after = open_number(output, conversion, negative, prefix, zeros, count);
  put_digits(output, magnitude, size, letter, base, count);
  put_repeated(output, ' ', after);
}

static inline void put_pointer(Output *output, const Conversion *conversion) {
  size_t precision = conversion->precision == NO_PRECISION ? 0 : conversion->precision;
  put_any(output, conversion, 3, ((conversion->flags & (PLUS_SIGN | SPACE_SIGN)) != 0) + 2 + 2 * sizeof(void *) + precision);
}

/* For magnitudes below 10^10, all of whose thresholds are exact even in a 32-bit double. */
static inline size_t whole_digits(double magnitude) {
  return 1u + (magnitude >= 1e1) + (magnitude >= 1e2) + (magnitude >= 1e3) + (magnitude >= 1e4) + (magnitude >= 1e5) +
         (magnitude >= 1e6) + (magnitude >= 1e7) + (magnitude >= 1e8) + (magnitude >= 1e9);
}

/* For a long double, `value` only comes close. */
static inline void put_float(Output *output, const Conversion *conversion, double value, _Bool is_long) {
  Char letter = lower_case(conversion->letter);
  size_t sign = ((conversion->flags & (PLUS_SIGN | SPACE_SIGN)) != 0) | (__builtin_signbit(value) != 0);
  size_t precision = conversion->precision == NO_PRECISION ? 6 : conversion->precision;
  size_t fraction = precision + ((precision > 0) | ((conversion->flags & ALTERNATE) != 0));
  size_t exponent = is_long ? sizeof "e+4932" - 1 : sizeof "e+308" - 1;
  double magnitude = __builtin_fabs(value);

  size_t shortest = 1, longest;
  if (letter == 'a') longest = sizeof "0x1.p+16383" - 1 + precision + LDBL_MANT_DIG / 4;
  else if (letter != 'f') longest = 1 + fraction + exponent;
  else {
    _Bool is_small = magnitude <= 1e9;
    /* Rounding may carry into one more digit. */
    size_t whole = whole_digits(magnitude + (__kinduct_rounding() == 0 ? 0.5 : 1));
    longest = GREATEST(whole, ONLY_IF(!is_small, (is_long ? LDBL_MAX_10_EXP : DBL_MAX_10_EXP) + 1)) + fraction;
    shortest = GREATEST(1, ONLY_IF(is_small & !is_long, whole_digits(magnitude) + fraction));
  }

  /* The sign of a NaN is the processor's choice. */
  _Bool is_nan = __builtin_isnan(value);
  put_any(output, conversion, (sign & !is_nan) + shortest, (sign | is_nan) + longest);
}

/* A format that is not a constant */

static inline Conversion parse_conversion(const Char *format, size_t *at, va_list *arguments, Modifier *modifier) {
  int flags = 0, width, precision = -1;
  for (;; ++*at) {
    Char flag = format[*at];
    if (flag == '-') flags |= LEFT_ALIGNED;
    else if (flag == '0') flags |= ZERO_PADDED;
    else if (flag == '#') flags |= ALTERNATE;
    else if (flag == '+') flags |= PLUS_SIGN;
    else if (flag == ' ') flags |= SPACE_SIGN;
    else if (flag != '\'') break;
  }
  if (format[*at] == '*') ++*at, width = va_arg(*arguments, int);
  else width = (int)parse_count(format, at);
  if (format[*at] == '.' && format[++*at] == '*') ++*at, precision = va_arg(*arguments, int);
  else if (format[*at - 1] == '.') precision = (int)parse_count(format, at);
  *modifier = parse_modifier(format, at);
  return conversion_of((int)format[(*at)++], flags, width, precision);
}

static inline unsigned long long next_integer(Modifier modifier, va_list *arguments) {
  if (modifier.integer_size > sizeof(long)) return va_arg(*arguments, unsigned long long);
  if (modifier.integer_size > sizeof(int)) return va_arg(*arguments, unsigned long);
  return va_arg(*arguments, unsigned);
}

static inline double next_float(Modifier modifier, va_list *arguments) {
  if (!modifier.is_long_double) return va_arg(*arguments, double);
  long double value = va_arg(*arguments, long double);
  return __builtin_isnan(value) ? __builtin_nan("")
                                : (double)__builtin_copysignl(__builtin_fminl(__builtin_fabsl(value), 1e10L), value);
}

static inline void put_argument(Output *output, Conversion *conversion, Modifier modifier, va_list *arguments) {
  Char letter = conversion->letter;
  _Bool is_own_width = modifier.is_long == (sizeof(Char) > 1);
  if (letter == '%') {
    put_char(output, '%');
  } else if (letter == 's' && is_own_width) {
    put_string(output, conversion, va_arg(*arguments, const Char *));
  } else if (letter == 'c' && is_own_width) {
    Char c = (Char)(modifier.is_long ? va_arg(*arguments, wint_t) : va_arg(*arguments, unsigned));
    put_text(output, conversion, &c, 1);
#ifdef WIDE
  } else if (letter == 's') {
    put_other_string(output, conversion, va_arg(*arguments, const char *));
  } else if (letter == 'c') {
    char c = (char)va_arg(*arguments, int);
    put_converted(output, conversion, &c, 1);
#endif
  } else if (letter == 'n') {
    store_count(va_arg(*arguments, void *), modifier, output->length);
  } else if (letter == 'p') {
    (void)va_arg(*arguments, void *);
    put_pointer(output, conversion);
  } else if (letter == 'm') {
    put_any(output, conversion, 0, 63);
  } else if (is_float_conversion(letter)) {
    put_float(output, conversion, next_float(modifier, arguments), modifier.is_long_double);
  } else if (is_integer_conversion(letter)) {
    put_integer(output, conversion, modifier.integer_size, next_integer(modifier, arguments));
  } else {
    __kinduct_unsupported("a printf conversion that is positional or not standard, or wide in a format that is no constant");
  }
}

static inline void put_formatted(Output *output, const Char *format, va_list list) {
  va_list arguments;
  va_copy(arguments, list);
  size_t at = 0;
  while (format[at]) {
    Char c = format[at++];
    if (c == '%') {
      Modifier modifier;
      Conversion conversion = parse_conversion(format, &at, &arguments, &modifier);
      put_argument(output, &conversion, modifier, &arguments);
    } else {
      put_char(output, c);
    }
  }
  if (WRITES) protect_source(output, format, (at + 1) * sizeof(Char));
  va_end(arguments);
}

#endif
