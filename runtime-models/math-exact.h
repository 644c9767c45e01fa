/* The functions of <math.h> whose results IEEE 754 fixes, for one floating type. errno follows glibc. */
#include "math-format.h"

Real NAME(fabs)(Real x) { return magnitude_of(x); }
Real NAME(copysign)(Real x, Real sign) { return with_sign_of(x, sign); }
Real NAME(floor)(Real x) { return BUILTIN(floor)(x); }
Real NAME(ceil)(Real x) { return BUILTIN(ceil)(x); }
Real NAME(trunc)(Real x) { return BUILTIN(trunc)(x); }
Real NAME(round)(Real x) { return BUILTIN(round)(x); }
Real NAME(rint)(Real x) { return BUILTIN(rint)(x); }
Real NAME(nearbyint)(Real x) { return BUILTIN(rint)(x); }
Real NAME(roundeven)(Real x) { return BUILTIN(roundeven)(x); }
Real NAME(fmin)(Real x, Real y) { return BUILTIN(fmin)(x, y); }
Real NAME(fmax)(Real x, Real y) { return BUILTIN(fmax)(x, y); }
Real NAME(fma)(Real x, Real y, Real z) { return BUILTIN(fma)(x, y, z); }

Real NAME(sqrt)(Real x) {
  if (x < 0) errno = EDOM;
  return BUILTIN(sqrt)(x);
}

Real NAME(fdim)(Real x, Real y) {
  if (x <= y) return 0;
  Real difference = x - y;
  return is_infinite(difference) && is_finite(x) && is_finite(y) ? range_error(difference) : difference;
}

Real NAME(modf)(Real x, Real *whole) {
  Real truncated = *whole = BUILTIN(trunc)(x);
  return with_sign_of(is_infinite(x) ? 0 : x - truncated, x);
}

Real NAME(nan)(const char *payload) {
  if (*payload) __kinduct_unsupported("a NaN with a payload");
  return BUILTIN(nan)("");
}

/* Classification, under the names that glibc's macros call */

int NAME(__fpclassify)(Real x) { return __builtin_fpclassify(0, 1, 4, 3, 2, x); }
int NAME(__isnan)(Real x) { return is_nan(x); }
int NAME(isnan)(Real x) { return is_nan(x); }
int NAME(__isinf)(Real x) { return (x == INFINITE) - (x == -INFINITE); }
int NAME(isinf)(Real x) { return (x == INFINITE) - (x == -INFINITE); }
int NAME(__finite)(Real x) { return is_finite(x); }
int NAME(finite)(Real x) { return is_finite(x); }
int NAME(__signbit)(Real x) { return with_sign_of(1, x) < 0; }

/* Conversion to integers */

/* C leaves the result unspecified where it does not fit. */
static long long to_integer(Real whole, long long minimum) {
  return whole >= (Real)minimum && whole < -(Real)minimum ? (long long)whole : (long long)__kinduct_any_long_long();
}

long NAME(lround)(Real x) { return (long)to_integer(BUILTIN(round)(x), LONG_MIN); }
long NAME(lrint)(Real x) { return (long)to_integer(BUILTIN(rint)(x), LONG_MIN); }
long long NAME(llround)(Real x) { return to_integer(BUILTIN(round)(x), LLONG_MIN); }
long long NAME(llrint)(Real x) { return to_integer(BUILTIN(rint)(x), LLONG_MIN); }

/* Exponents */

static _Bool has_exponent(Real x) { return x != 0 && is_finite(x); }

static long exponent_of(Real x) {
  long exponent;
  split(x, &exponent);
  return exponent;
}

Real NAME(frexp)(Real x, int *result) {
  long exponent = 0;
  if (has_exponent(x)) x = split(x, &exponent);
  *result = (int)exponent;
  return x;
}

static Real scale(Real x, long shift) {
  if (!has_exponent(x)) return x;
  /* Beyond this every number overflows or vanishes, and up to it the sum below cannot wrap. */
  const long farthest = 4L * LIMIT(MAX_EXP);
  long exponent;
  Real significand = split(x, &exponent);
  Real result = join(significand, exponent + (shift > farthest ? farthest : shift < -farthest ? -farthest : shift));
  if (!__builtin_isnormal(result)) require_nearest();
  return has_exponent(result) ? result : range_error(result);
}

Real NAME(ldexp)(Real x, int shift) { return scale(x, shift); }
Real NAME(scalbn)(Real x, int shift) { return scale(x, shift); }
Real NAME(scalbln)(Real x, long shift) { return scale(x, shift); }

Real NAME(logb)(Real x) {
  if (x == 0) return -INFINITE;
  return is_finite(x) ? (Real)(exponent_of(x) - 1) : magnitude_of(x);
}

int NAME(ilogb)(Real x) {
  if (has_exponent(x)) return (int)(exponent_of(x) - 1);
  errno = EDOM;
#if defined __i386__ || defined __x86_64__
  return is_infinite(x) ? INT_MAX : INT_MIN;
#else
  return x == 0 ? -INT_MAX : INT_MAX;
#endif
}

/* The neighbour of `x` in a direction in which it has one. */
static Real step(Real x, _Bool upwards) {
  if (x == 0) return upwards ? LIMIT(DENORM_MIN) : -LIMIT(DENORM_MIN);
  if (is_infinite(x)) return with_sign_of(LIMIT(MAX), x);
  _Bool outwards = upwards == (x > 0);
  if (outwards && magnitude_of(x) == LIMIT(MAX)) return range_error(with_sign_of(INFINITE, x));
  long exponent;
  /* Numbers lie twice as close just below a power of two. */
  if (split(magnitude_of(x), &exponent) == (Real)0.5 && !outwards) exponent--;
  Real gap = join((Real)0.5, (exponent < LIMIT(MIN_EXP) ? LIMIT(MIN_EXP) : exponent) - LIMIT(MANT_DIG) + 1);
  Real next = with_sign_of(magnitude_of(x) + (outwards ? gap : -gap), x);
  return is_tiny(next) ? range_error(next) : next;
}

Real NAME(nextafter)(Real x, Real goal) {
  if (is_nan(x) || is_nan(goal)) return x + goal;
  return x == goal ? goal : step(x, x < goal);
}

Real NAME(nexttoward)(Real x, long double goal) {
  if (is_nan(x) || __builtin_isnan(goal)) return x + (Real)goal;
  return x == goal ? (Real)goal : step(x, x < goal);
}

/* Remainders */

/* Long division of positive numbers, one turn per bit of the quotient, whose low bits go to `quotient`. `rest` stays
   below twice `multiple`, so by Sterbenz's lemma every subtraction is exact. */
static Real reduce(Real rest, Real divisor, unsigned *quotient) {
  *quotient = 0;
  if (rest < divisor) return rest;
  long low, high = exponent_of(rest);
  Real multiple = join(split(divisor, &low), high);
  for (long exponent = high; exponent >= low; exponent--) {
    _Bool fits = rest >= multiple;
    if (fits) rest -= multiple;
    *quotient = 2 * *quotient + fits;
    multiple *= (Real)0.5;
  }
  /* Rounding down makes a difference of zero negative. */
  return magnitude_of(rest);
}

Real NAME(fmod)(Real x, Real y) {
  if (is_nan(x) || is_nan(y)) return x + y;
  if (is_infinite(x) || y == 0) return domain_error(x);
  unsigned quotient;
  return with_sign_of(reduce(magnitude_of(x), magnitude_of(y), &quotient), x);
}

static Real nearest_remainder(Real x, Real y, unsigned *quotient) {
  Real divisor = magnitude_of(y), rest = reduce(magnitude_of(x), divisor, quotient);
  Real complement = divisor - rest;
  if (rest > complement || (rest == complement && *quotient % 2 == 1)) {
    rest = -complement;
    ++*quotient;
  }
  return __builtin_signbit(x) ? -rest : rest;
}

Real NAME(remainder)(Real x, Real y) {
  if (is_nan(x) || is_nan(y)) return x + y;
  if (is_infinite(x) || y == 0) return domain_error(x);
  unsigned quotient;
  Real rest = nearest_remainder(x, y, &quotient);
  /* With a divisor this small, glibc 2.36 can give a zero the wrong sign. */
  _Bool either_sign = LIMIT(MANT_DIG) == 53 && rest == 0 && magnitude_of(y) < LIMIT(MIN) / LIMIT(EPSILON);
  return either_sign && __kinduct_any_bool() ? -rest : rest;
}

Real NAME(remquo)(Real x, Real y, int *result) {
  if (!is_finite(x) || is_nan(y) || y == 0) {
    *result = __kinduct_any_int();
    return (x * y) / (x * y);
  }
  unsigned quotient;
  Real rest = nearest_remainder(x, y, &quotient);
  /* C fixes only the sign and the low three bits. */
  int low_bits = (int)(quotient % 8) | (any_int_between(0, INT_MAX) & ~7);
  *result = !__builtin_signbit(x) == !__builtin_signbit(y) ? low_bits : -low_bits;
  return rest;
}
