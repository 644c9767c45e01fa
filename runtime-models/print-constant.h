/* The digits of a double that is a constant. They take a long division, which is too dear for an unknown one. */
#ifndef KINDUCT_PRINT_CONSTANT_H
#define KINDUCT_PRINT_CONSTANT_H

#include "print.h"

typedef unsigned Wide __attribute__((mode(TI)));

#define TOO_LONG ULLONG_MAX

enum { LARGEST_POWER = 27, LARGEST_PRECISION = 18 };

/* `digits` has `fraction` places after the point. */
typedef struct {
  unsigned long long digits;
  int fraction, exponent;
  _Bool has_exponent;
} Decimal;

static inline unsigned long long power_of_ten(int n) { return power_of_five(n) << n; }

/* significand * 2^exponent * 10^power, rounded to nearest even, or TOO_LONG. */
static inline unsigned long long scale(uint64_t significand, int exponent, int power) {
  if (significand == 0) return 0;
  if (!IN_RANGE(power, -LARGEST_POWER, LARGEST_POWER)) return TOO_LONG;
  Wide dividend = (Wide)significand * power_of_five(power > 0 ? power : 0), divisor = power_of_five(power < 0 ? -power : 0);
  int shift = exponent + power;
  if (shift > 0 && (shift > 126 || dividend >> (127 - shift) != 0)) return TOO_LONG;
  if (shift < 0 && (shift < -126 || divisor >> (127 + shift) != 0)) return 0;
  if (shift > 0) dividend <<= shift;
  else divisor <<= -shift;
  Wide quotient = dividend / divisor, twice_rest = 2 * (dividend % divisor);
  quotient += twice_rest > divisor || (twice_rest == divisor && (quotient & 1));
  return quotient < TOO_LONG ? (unsigned long long)quotient : TOO_LONG;
}

static inline Decimal scientific(uint64_t significand, int exponent, int precision) {
  if (precision > LARGEST_PRECISION) return (Decimal){.digits = TOO_LONG};
  /* 78913 / 2^18 is just below log10(2). The estimate is right or one too small. */
  int estimate = significand == 0 ? 0 : (int)((exponent + 52) * 78913L >> 18);
  unsigned long long digits = scale(significand, exponent, precision - estimate);
  if (digits != TOO_LONG && digits >= power_of_ten(precision + 1)) digits = scale(significand, exponent, precision - ++estimate);
  return (Decimal){digits, precision, estimate, 1};
}

static inline void drop_zeros(Decimal *number, int count) {
  if (number->fraction < count || number->digits % power_of_ten(count) != 0) return;
  number->digits /= power_of_ten(count);
  number->fraction -= count;
}

static inline Decimal to_decimal(const Conversion *conversion, double value) {
  uint64_t bits = 0;
  __builtin_memcpy(&bits, &value, sizeof value);
  uint64_t significand = value == 0 ? 0 : (bits & ((1ull << 52) - 1)) | 1ull << 52;
  int exponent = (int)(bits >> 52 & 0x7ff) - 1075;
  int precision = conversion->precision == NO_PRECISION ? 6 : (int)conversion->precision;
  Char letter = lower_case(conversion->letter);
  if (letter == 'a' || precision > LARGEST_POWER) return (Decimal){.digits = TOO_LONG};
  if (letter == 'f') return (Decimal){.digits = scale(significand, exponent, precision), .fraction = precision};

  Decimal number = scientific(significand, exponent, precision - (letter == 'g' && precision > 0));
  if (letter == 'e' || number.digits == TOO_LONG) return number;
  /* glibc drops the zeros that `#` should keep where rounding carries into an exponent. */
  if ((conversion->flags & ALTERNATE) && number.exponent == number.fraction + 1) return (Decimal){.digits = TOO_LONG};
  if (IN_RANGE(number.exponent, -4, number.fraction)) number.fraction -= number.exponent, number.has_exponent = 0;
  if (conversion->flags & ALTERNATE) return number;
  drop_zeros(&number, 16), drop_zeros(&number, 8), drop_zeros(&number, 4), drop_zeros(&number, 2), drop_zeros(&number, 1);
  return number;
}

/* Returns false, and puts nothing, for a value that is unknown or needs more than 128 bits. */
static inline _Bool put_constant_float(Output *output, const Conversion *conversion, double value) {
  if (DBL_MANT_DIG != 53 || !__kinduct_is_constant(value) || !__kinduct_is_constant((double)conversion->precision)) return 0;
  if (__kinduct_rounding() != 0 || (value != 0 && !__builtin_isnormal(value))) return 0;
  Decimal number = to_decimal(conversion, value);
  if (number.digits == TOO_LONG) return 0;

  size_t count = count_digits(number.digits, 10), fraction = (size_t)number.fraction, whole = SHORTFALL(count, fraction);
  _Bool has_point = fraction > 0 || (conversion->flags & ALTERNATE);
  size_t length = whole + has_point + fraction + (number.has_exponent ? sizeof "e+00" - 1 : 0);
  size_t after = open_number(output, conversion, __builtin_signbit(value), 0, whole == 0, length);
  if (whole > 0) put_digits(output, number.digits / power_of_ten(number.fraction), sizeof number.digits, 'd', 10, whole);
  if (has_point) put_char(output, '.');
  put_repeated(output, '0', SHORTFALL(fraction, count));
  put_digits(output, number.digits, sizeof number.digits, 'd', 10, count - whole);
  if (number.has_exponent) {
    int distance = number.exponent < 0 ? -number.exponent : number.exponent;
    Char suffix[] = {IS_UPPER(conversion->letter) ? 'E' : 'e', number.exponent < 0 ? '-' : '+', (Char)('0' + distance / 10),
                     (Char)('0' + distance % 10)};
    put_chars(output, suffix, 4);
  }
  put_repeated(output, ' ', after);
  return 1;
}

#endif
