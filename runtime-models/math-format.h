/* Access to the exponent of `Real`. The including file defines that type, NAME(f) for a function's name with the type's
   suffix, and LIMIT(X) for its <float.h> constants. */
#ifndef KINDUCT_MATH_FORMAT_H
#define KINDUCT_MATH_FORMAT_H

#include "common.h"

#define BUILTIN(name) NAME(__builtin_##name)
#define INFINITE ((Real)__builtin_inff())

#if LIMIT(MANT_DIG) == 24
typedef uint32_t Bits;
#elif LIMIT(MANT_DIG) == 53
typedef uint64_t Bits;
#else
typedef unsigned _BitInt(128) Bits;
#endif

/* The x87 format stores the leading bit of the significand, and is padded. */
#define IS_X87 (LIMIT(MANT_DIG) == 64)
#define EXPONENT_SHIFT (LIMIT(MANT_DIG) - !IS_X87)
#define EXPONENT_MASK ((Bits)(2L * LIMIT(MAX_EXP) - 1) << EXPONENT_SHIFT)
#define VALUE_BYTES (IS_X87 ? 10 : sizeof(Real))

/* Exponents here are frexp's: those of a significand in [0.5, 1). */
#define BIAS (LIMIT(MAX_EXP) - 2L)

static inline Real magnitude_of(Real x) { return BUILTIN(fabs)(x); }
static inline Real with_sign_of(Real x, Real sign) { return BUILTIN(copysign)(x, sign); }
static inline _Bool is_nan(Real x) { return __builtin_isnan(x); }
static inline _Bool is_infinite(Real x) { return magnitude_of(x) == INFINITE; }
static inline _Bool is_finite(Real x) { return magnitude_of(x) < INFINITE; }
static inline _Bool is_tiny(Real x) { return magnitude_of(x) < LIMIT(MIN); }

static inline Real range_error(Real result) {
  errno = ERANGE;
  return result;
}

/* Computed from the argument, so that the `nan` check sees an operation that produces NaN. */
static inline Real domain_error(Real x) {
  errno = EDOM;
  return (x - x) / (x - x);
}

static inline Bits bits_of(Real x) {
  if (LIMIT(MANT_DIG) == 106) __kinduct_unsupported("long double as a pair of doubles");
  Bits bits = 0;
  __builtin_memcpy(&bits, &x, VALUE_BYTES);
  return bits;
}

/* Both the argument and the result are normal. */
static inline Real with_exponent(Real x, long exponent) {
  Bits bits = (bits_of(x) & ~EXPONENT_MASK) | (Bits)(exponent + BIAS) << EXPONENT_SHIFT;
  __builtin_memcpy(&x, &bits, VALUE_BYTES);
  return x;
}

/* Moves every subnormal into the normal range, with room to round what lies just below the smallest. */
#define HEADROOM (LIMIT(MANT_DIG) + 1)
#define HEADROOM_FACTOR (4 / LIMIT(EPSILON))

/* `x` is finite and not zero. */
static inline Real split(Real x, long *exponent) {
  _Bool tiny = is_tiny(x);
  if (tiny) x *= HEADROOM_FACTOR;
  *exponent = (long)((bits_of(x) & EXPONENT_MASK) >> EXPONENT_SHIFT) - BIAS - (tiny ? HEADROOM : 0);
  return with_exponent(x, 0);
}

/* The inverse of `split` for any exponent, with a single rounding. */
static inline Real join(Real significand, long exponent) {
  if (exponent > LIMIT(MAX_EXP)) return with_sign_of(INFINITE, significand);
  if (exponent >= LIMIT(MIN_EXP)) return with_exponent(significand, exponent);
  if (exponent < LIMIT(MIN_EXP) - HEADROOM) return with_sign_of(0, significand);
  return with_exponent(significand, exponent + HEADROOM) * (1 / HEADROOM_FACTOR);
}

#endif
