/* The value of a function that libraries round differently, for one floating type. A replay gets the host's. So does a proof
   where the arguments are constants, and otherwise it knows only the bounds that the caller goes on to assume. */
#ifndef KINDUCT_MATH_HOST_H
#define KINDUCT_MATH_HOST_H

#include "math-format.h"

#define PI ((Real)3.14159265358979323846264338327950288L)
#define LOG2_E ((Real)1.4427)
#define LOG2_10 ((Real)3.322)

static inline _Bool are_constants(Real x, Real y) { return __kinduct_is_constant((double)x) && __kinduct_is_constant((double)y); }

#if LIMIT(MANT_DIG) == 24
#define HOST_VALUE(name, part, x, y) __kinduct_evaluate_float(name "f" part, x, y)
#define IS_EVALUATED(x, y) are_constants(x, y)
#elif LIMIT(MANT_DIG) == 53
#define HOST_VALUE(name, part, x, y) __kinduct_evaluate_double(name part, x, y)
#define IS_EVALUATED(x, y) are_constants(x, y)
#else
/* The host cannot be asked about long double. It answers NaN for such a name, so that no replay gets past the assumption,
   and no failure is reported that rests on a value which the real function might not give. */
#define HOST_VALUE(name, part, x, y)                                                                                  \
  (__kinduct_assume(__kinduct_host_double(name "l", 0, 0) == 0),                                                      \
   value_near(are_constant_doubles(x, y) ? __kinduct_evaluate_double(name part, (double)(x), (double)(y)) : 0))
#define IS_EVALUATED(x, y) 0

static inline _Bool are_constant_doubles(Real x, Real y) { return are_constants(x, y) && (double)x == x && (double)y == y; }

/* Any value, unless the same function on double gives a normal number. */
static inline Real value_near(double estimate) {
  Real value;
  __kinduct_havoc(&value, sizeof value);
  if (__builtin_isnormal(estimate)) __kinduct_assume(magnitude_of(value - estimate) <= magnitude_of(estimate) * 0x1p-44L);
  return value;
}
#endif

#define HOST_PART(name, part, x, y)                                                                                   \
  (require_nearest(),                                                                                                 \
   IS_EVALUATED(x, y) ? __kinduct_note("A math function has the value that the host's library gives at a constant.")  \
                      : __kinduct_note(name " is known only by its range and special values."),                       \
   (Real)HOST_VALUE(name, part, x, y))

#define HOST(name, x, y) HOST_PART(name, "", x, y)

/* Also excludes NaN. */
static inline Real within(Real value, Real low, Real high) {
  __kinduct_assume((low <= value) & (value <= high));
  return value;
}

/* The largest result of a function that grows no faster than 2^(rate * x). */
static inline Real growth_limit(Real x, Real rate) { return x <= (LIMIT(MAX_EXP) - 4) / rate ? LIMIT(MAX) : INFINITE; }

#endif
