/* The bodies of strtol, strtod and their families, for narrow or wide text. */
#include "numeral.h"

static inline size_t leading_space(const Char *text) {
  size_t i = 0;
  while (IS_SPACE(text[i])) i++;
  return i;
}

static inline Integer read_integer(const Char *text, Char **end, int base, Dialect dialect) {
  if (base < 0 || base == 1 || base > LARGEST_BASE) {
    errno = EINVAL;
    return (Integer){0, 0, 0, 0};
  }
  Integer number = parse_integer(text, 0, leading_space(text), base, dialect);
  if (end) *end = (Char *)text + number.length;
  return number;
}

#define DEFINE_INTEGER_READER(name, Type, convert, maximum)                                                           \
  Type name(const Char *text, Char **end, int base) { return (Type)convert(read_integer(text, end, base, C11), maximum); } \
  Type __isoc23_##name(const Char *text, Char **end, int base) {                                                      \
    return (Type)convert(read_integer(text, end, base, C23), maximum);                                                \
  }

#define DEFINE_INTEGER_READERS(prefix)                                                                                \
  DEFINE_INTEGER_READER(prefix##l, long, to_signed, LONG_MAX)                                                         \
  DEFINE_INTEGER_READER(prefix##ll, long long, to_signed, LLONG_MAX)                                                  \
  DEFINE_INTEGER_READER(prefix##imax, intmax_t, to_signed, INTMAX_MAX)                                                \
  DEFINE_INTEGER_READER(prefix##ul, unsigned long, to_unsigned, ULONG_MAX)                                            \
  DEFINE_INTEGER_READER(prefix##ull, unsigned long long, to_unsigned, ULLONG_MAX)                                     \
  DEFINE_INTEGER_READER(prefix##umax, uintmax_t, to_unsigned, UINTMAX_MAX)

#define DEFINE_FLOAT_READER(name, Type, round)                                                                        \
  Type name(const Char *text, Char **end) {                                                                           \
    Numeral numeral;                                                                                                  \
    size_t length = parse_float(text, 0, leading_space(text), &numeral);                                              \
    if (end) *end = (Char *)text + length;                                                                            \
    return round(&numeral);                                                                                           \
  }

#define DEFINE_FLOAT_READERS(prefix)                                                                                  \
  DEFINE_FLOAT_READER(prefix##f, float, __kinduct_round_to_float)                                                     \
  DEFINE_FLOAT_READER(prefix##d, double, __kinduct_round_to_double)                                                   \
  DEFINE_FLOAT_READER(prefix##ld, long double, __kinduct_round_to_long_double)
