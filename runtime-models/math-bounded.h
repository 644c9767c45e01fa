/* The functions of <math.h> that libraries round differently, for one floating type. The special values of C's Annex F
   are exact. Any other result is the host's, of which a proof knows only the bounds assumed here. A bound that glibc
   breaks would discard real runs, so each leaves room for an error of a few units in the last place. */
#include "math-host.h"

/* The result of an odd function that is positive right of zero. */
static Real signed_like(Real x, Real value, Real largest) {
  within(x < 0 ? -value : value, LIMIT(DENORM_MIN), largest);
  return value;
}

/* For a result of finite arguments whose exact value is finite and not zero. C lets an underflow go unreported. */
static Real report_range(Real value) {
  if (is_infinite(value)) errno = ERANGE;
  else if (is_tiny(value)) may_set_errno(ERANGE);
  return value;
}

/* Trigonometry */

Real NAME(sin)(Real x) {
  if (is_nan(x) || x == 0) return x;
  if (is_infinite(x)) return domain_error(x);
  Real value = within(HOST("sin", x, 0), -1, 1);
  return magnitude_of(x) <= 3 ? signed_like(x, value, magnitude_of(x)) : value;
}

Real NAME(cos)(Real x) {
  if (is_nan(x)) return x;
  if (x == 0) return 1;
  if (is_infinite(x)) return domain_error(x);
  return within(HOST("cos", x, 0), magnitude_of(x) <= (Real)1.5 ? (Real)0.07 : -1, 1);
}

void NAME(sincos)(Real x, Real *sine, Real *cosine) {
  *sine = NAME(sin)(x);
  *cosine = NAME(cos)(x);
}

Real NAME(tan)(Real x) {
  if (is_nan(x) || x == 0) return x;
  if (is_infinite(x)) return domain_error(x);
  Real value = within(HOST("tan", x, 0), -LIMIT(MAX), LIMIT(MAX));
  return magnitude_of(x) <= (Real)1.5 ? signed_like(x, value, 15) : value;
}

Real NAME(asin)(Real x) {
  if (is_nan(x) || x == 0) return x;
  if (magnitude_of(x) > 1) return domain_error(x);
  return signed_like(x, HOST("asin", x, 0), PI / 2);
}

Real NAME(acos)(Real x) {
  if (is_nan(x)) return x;
  if (x == 1) return 0;
  if (magnitude_of(x) > 1) return domain_error(x);
  return within(HOST("acos", x, 0), LIMIT(MIN), PI);
}

Real NAME(atan)(Real x) {
  if (is_nan(x) || x == 0) return x;
  if (is_infinite(x)) return require_nearest(), with_sign_of(PI / 2, x);
  return signed_like(x, HOST("atan", x, 0), PI / 2);
}

Real NAME(atan2)(Real y, Real x) {
  if (is_nan(x) || is_nan(y)) return x + y;
  require_nearest();
  if (y == 0 || (is_infinite(x) && is_finite(y))) return with_sign_of(__builtin_signbit(x) ? PI : 0, y);
  if (x == 0 || (is_infinite(y) && is_finite(x))) return with_sign_of(PI / 2, y);
  Real value = HOST("atan2", y, x);
  return report_range(with_sign_of(within(y < 0 ? -value : value, x < 0 ? (Real)1.57 : 0, x < 0 ? PI : PI / 2), y));
}

/* Hyperbolic functions */

Real NAME(sinh)(Real x) {
  if (!is_finite(x) || x == 0) return x;
  return report_range(signed_like(x, HOST("sinh", x, 0), growth_limit(magnitude_of(x), LOG2_E)));
}

Real NAME(cosh)(Real x) {
  if (!is_finite(x)) return magnitude_of(x);
  if (x == 0) return 1;
  return report_range(within(HOST("cosh", x, 0), 1, growth_limit(magnitude_of(x), LOG2_E)));
}

Real NAME(tanh)(Real x) {
  if (is_nan(x) || x == 0) return x;
  if (is_infinite(x)) return with_sign_of(1, x);
  return signed_like(x, HOST("tanh", x, 0), 1);
}

Real NAME(asinh)(Real x) {
  if (!is_finite(x) || x == 0) return x;
  return signed_like(x, HOST("asinh", x, 0), LIMIT(MAX_EXP));
}

Real NAME(acosh)(Real x) {
  if (x < 1) return domain_error(x);
  if (!is_finite(x)) return x;
  if (x == 1) return 0;
  return within(HOST("acosh", x, 0), LIMIT(MIN), LIMIT(MAX_EXP));
}

Real NAME(atanh)(Real x) {
  if (is_nan(x) || x == 0) return x;
  if (magnitude_of(x) > 1) return domain_error(x);
  if (magnitude_of(x) == 1) return range_error(with_sign_of(INFINITE, x));
  return signed_like(x, HOST("atanh", x, 0), LIMIT(MANT_DIG));
}

/* Exponentials and logarithms */

static Real exponential(Real x, Real value, Real rate) {
  if (is_nan(x) || x == INFINITE) return x;
  if (x == -INFINITE) return 0;
  if (x == 0) return 1;
  if (x >= LIMIT(MAX_EXP)) return range_error(INFINITE);
  if (x <= -2 * LIMIT(MAX_EXP)) return range_error(0);
  Real limit = growth_limit(magnitude_of(x), rate);
  return report_range(x > 0 ? within(value, 1, limit) : within(value, is_finite(limit) ? LIMIT(MIN) : 0, 1));
}

Real NAME(exp)(Real x) { return exponential(x, HOST("exp", x, 0), LOG2_E); }
Real NAME(exp2)(Real x) { return exponential(x, HOST("exp2", x, 0), 1); }
Real NAME(exp10)(Real x) { return exponential(x, HOST("exp10", x, 0), LOG2_10); }

Real NAME(expm1)(Real x) {
  if (is_nan(x) || x == 0 || x == INFINITE) return x;
  if (x == -INFINITE) return -1;
  return report_range(signed_like(x, HOST("expm1", x, 0), x < 0 ? 1 : growth_limit(x, LOG2_E)));
}

/* For any base from 2 up. */
static Real logarithm(Real x, Real value) {
  if (x < 0) return domain_error(x);
  if (!is_finite(x)) return x;
  if (x == 0) return range_error(-INFINITE);
  if (x == 1) return 0;
  if (x < 1) return within(value, LIMIT(MIN_EXP) - LIMIT(MANT_DIG), -LIMIT(MIN));
  return within(value, LIMIT(MIN), x < LIMIT(MAX_EXP) ? x : LIMIT(MAX_EXP));
}

Real NAME(log)(Real x) { return logarithm(x, HOST("log", x, 0)); }
Real NAME(log2)(Real x) { return logarithm(x, HOST("log2", x, 0)); }
Real NAME(log10)(Real x) { return logarithm(x, HOST("log10", x, 0)); }

Real NAME(log1p)(Real x) {
  if (x < -1) return domain_error(x);
  if (!is_finite(x) || x == 0) return x;
  if (x == -1) return range_error(-INFINITE);
  return signed_like(x, HOST("log1p", x, 0), LIMIT(MAX_EXP));
}

/* Powers */

static _Bool is_whole(Real x) { return BUILTIN(trunc)(x) == x; }

Real NAME(pow)(Real x, Real y) {
  if (y == 0 || x == 1) return 1;
  if (is_nan(x) || is_nan(y)) return x + y;
  if (y == 1) return x;
  if (x < 0 && is_finite(x) && !is_whole(y)) return domain_error(x);
  Real base = magnitude_of(x);
  Real sign = __builtin_signbit(x) && is_whole(y) && !is_whole(y * (Real)0.5) ? -1 : 1;
  if (base == 1) return sign;
  _Bool grows = (base > 1) == (y > 0);
  if (x == 0 && y < 0 && is_finite(y)) errno = ERANGE;
  if (x == 0 || is_infinite(x) || is_infinite(y)) return with_sign_of(grows ? INFINITE : 0, sign);

  /* The base lies within a factor of 2^reach of 1, so the result lies within 2^(reach * |y|) of it. */
  long exponent;
  split(base, &exponent);
  Real limit = growth_limit(magnitude_of(y), (Real)(exponent > 0 ? exponent : 1 - exponent));
  Real value = HOST("pow", x, y), size = sign < 0 ? -value : value;
  size = grows ? within(size, 1, limit) : within(size, is_finite(limit) ? LIMIT(MIN) : 0, 1);
  return report_range(with_sign_of(size, sign));
}

Real NAME(cbrt)(Real x) {
  if (!is_finite(x) || x == 0) return x;
  return signed_like(x, HOST("cbrt", x, 0), magnitude_of(x) > 2 ? magnitude_of(x) : 2);
}

Real NAME(hypot)(Real x, Real y) {
  if (is_infinite(x) || is_infinite(y)) return INFINITE;
  if (is_nan(x) || is_nan(y)) return x + y;
  Real longer = BUILTIN(fmax)(magnitude_of(x), magnitude_of(y));
  if (x == 0 || y == 0) return longer;
  return report_range(within(HOST("hypot", x, y), longer, 2 * longer));
}

/* Error and gamma functions */

Real NAME(erf)(Real x) {
  if (is_nan(x) || x == 0) return x;
  if (is_infinite(x)) return with_sign_of(1, x);
  return signed_like(x, HOST("erf", x, 0), 1);
}

Real NAME(erfc)(Real x) {
  if (is_nan(x)) return x;
  if (is_infinite(x)) return x < 0 ? 2 : 0;
  return report_range(within(HOST("erfc", x, 0), x < 0 ? 1 : 0, x < 0 ? 2 : 1));
}

Real NAME(tgamma)(Real x) {
  if (is_nan(x) || x == INFINITE) return x;
  if (x == 0) return range_error(with_sign_of(INFINITE, x));
  if (x < 0 && is_whole(x)) return domain_error(x);
  return report_range(within(HOST("tgamma", x, 0), x > 0 ? (Real)0.88 : -INFINITE, INFINITE));
}

/* The sign of the gamma function at the last argument of lgamma. */
extern int signgam;

Real NAME(lgamma)(Real x) {
  _Bool pole = x <= 0 && is_whole(x);
  _Bool negative = pole ? x == 0 && __builtin_signbit(x) : x < 0 && !is_whole(BUILTIN(floor)(x) * (Real)0.5);
  signgam = negative ? -1 : 1;
  if (!is_finite(x)) return magnitude_of(x);
  if (pole) return range_error(INFINITE);
  if (x == 1 || x == 2) return 0;
  return report_range(within(HOST("lgamma", x, 0), x > 0 ? (Real)-0.13 : -LIMIT(MAX), INFINITE));
}
