/* Numbers from text. Integers are exact, and floats are any value. */
#include "common.h"

typedef enum { C11, C23 } Dialect;

typedef struct {
  unsigned long long magnitude;
  _Bool negative, overflowed;
} Integer;

enum { LARGEST_BASE = 36 };

static int digit_value(char c) {
  int letter = fold_case((unsigned char)c);
  return IS_DIGIT(c) ? c - '0' : IS_LOWER(letter) ? letter - 'a' + 10 : LARGEST_BASE;
}

/* A prefix with no digit after it is the number 0 followed by a letter. */
static _Bool has_prefix(const char *text, char letter, int base) {
  return text[0] == '0' && fold_case((unsigned char)text[1]) == letter && digit_value(text[2]) < base;
}

static Integer parse(const char *text, char **end, int base, Dialect dialect) {
  Integer number = {0, 0, 0};
  if (base < 0 || base == 1 || base > LARGEST_BASE) {
    errno = EINVAL;
    return number;
  }
  size_t i = 0;
  while (IS_SPACE(text[i])) i++;
  number.negative = text[i] == '-';
  if (number.negative || text[i] == '+') i++;

  if ((base == 0 || base == 16) && has_prefix(text + i, 'x', 16)) {
    base = 16;
    i += 2;
  } else if (dialect == C23 && (base == 0 || base == 2) && has_prefix(text + i, 'b', 2)) {
    base = 2;
    i += 2;
  } else if (base == 0) {
    base = text[i] == '0' ? 8 : 10;
  }

  size_t first = i;
  for (; digit_value(text[i]) < base; i++) {
    number.overflowed |= __builtin_mul_overflow(number.magnitude, (unsigned long long)base, &number.magnitude);
    number.overflowed |= __builtin_add_overflow(number.magnitude, (unsigned long long)digit_value(text[i]), &number.magnitude);
  }
  if (end) *end = (char *)text + (i == first ? 0 : i);
  return number;
}

static long long to_signed(Integer number, long long maximum) {
  if (number.overflowed || number.magnitude > (unsigned long long)maximum + number.negative) {
    errno = ERANGE;
    return number.negative ? -maximum - 1 : maximum;
  }
  return (long long)(number.negative ? 0 - number.magnitude : number.magnitude);
}

static unsigned long long to_unsigned(Integer number, unsigned long long maximum) {
  if (number.overflowed || number.magnitude > maximum) {
    errno = ERANGE;
    return maximum;
  }
  return number.negative ? 0 - number.magnitude : number.magnitude;
}

#define DEFINE_STRTO(name, Type, convert, maximum)                                                                    \
  Type name(const char *text, char **end, int base) { return (Type)convert(parse(text, end, base, C11), maximum); }   \
  Type __isoc23_##name(const char *text, char **end, int base) { return (Type)convert(parse(text, end, base, C23), maximum); }

DEFINE_STRTO(strtol, long, to_signed, LONG_MAX)
DEFINE_STRTO(strtoll, long long, to_signed, LLONG_MAX)
DEFINE_STRTO(strtoimax, intmax_t, to_signed, INTMAX_MAX)
DEFINE_STRTO(strtoul, unsigned long, to_unsigned, ULONG_MAX)
DEFINE_STRTO(strtoull, unsigned long long, to_unsigned, ULLONG_MAX)
DEFINE_STRTO(strtoumax, uintmax_t, to_unsigned, UINTMAX_MAX)

int atoi(const char *text) { return (int)to_signed(parse(text, NULL, 10, C11), LONG_MAX); }
long atol(const char *text) { return (long)to_signed(parse(text, NULL, 10, C11), LONG_MAX); }
long long atoll(const char *text) { return to_signed(parse(text, NULL, 10, C11), LLONG_MAX); }

/* `value` keeps its zero where nothing is converted. */
static void parse_any_float(const char *text, char **end, void *value, size_t size) {
  __kinduct_note("strtod and atof return any value and stop anywhere in the string.");
  size_t used = any_size_between(0, length_of(text));
  if (end) *end = (char *)text + used;
  if (used == 0) return;
  may_set_errno(ERANGE);
  __kinduct_havoc(value, size);
}

#define DEFINE_STRTO_FLOAT(name, Type)                                                                                \
  Type name(const char *text, char **end) {                                                                           \
    Type value = 0;                                                                                                   \
    parse_any_float(text, end, &value, sizeof value);                                                                 \
    return value;                                                                                                     \
  }

DEFINE_STRTO_FLOAT(strtof, float)
DEFINE_STRTO_FLOAT(strtod, double)
DEFINE_STRTO_FLOAT(strtold, long double)

double atof(const char *text) { return strtod(text, NULL); }
