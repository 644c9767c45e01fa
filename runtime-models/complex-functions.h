/* <complex.h> for one floating type. As in math-bounded.h, each bound leaves room for rounding. */
#include "math-host.h"

typedef Real _Complex Complex;

Real NAME(hypot)(Real x, Real y), NAME(atan2)(Real y, Real x);

Real NAME(creal)(Complex z) { return __real__ z; }
Real NAME(cimag)(Complex z) { return __imag__ z; }
Real NAME(cabs)(Complex z) { return NAME(hypot)(__real__ z, __imag__ z); }
Real NAME(carg)(Complex z) { return NAME(atan2)(__imag__ z, __real__ z); }
Complex NAME(conj)(Complex z) { return __builtin_complex(__real__ z, -__imag__ z); }

Complex NAME(cproj)(Complex z) {
  return is_infinite(__real__ z) || is_infinite(__imag__ z) ? __builtin_complex(INFINITE, with_sign_of(0, __imag__ z)) : z;
}

/* A zero may be an underflow, except as the imaginary part of the result for a real argument. */
static void report_range(Real y, Real real, Real imaginary) {
  if (!__builtin_isnormal(real) || !(__builtin_isnormal(imaginary) || (imaginary == 0 && y == 0))) may_set_errno(ERANGE);
}

/* For a finite argument x + iy, the real part lies from `low` to `high`, and the imaginary part within `reach` of zero. */
#define DEFINE_COMPLEX(name, low, high, reach)                                                                        \
  Complex NAME(name)(Complex z) {                                                                                     \
    Real x = __real__ z, y = __imag__ z;                                                                              \
    Real real = HOST_PART(#name, "", x, y), imaginary = HOST_PART(#name, "_im", x, y);                                \
    if (is_finite(x) && is_finite(y)) within(real, low, high), within(magnitude_of(imaginary), 0, reach);             \
    report_range(y, real, imaginary);                                                                                 \
    return __builtin_complex(real, imaginary);                                                                        \
  }

#define DEFINE_EXPONENTIAL(name, exponent)                                                                            \
  DEFINE_COMPLEX(name, -growth_limit(exponent, LOG2_E), growth_limit(exponent, LOG2_E), growth_limit(exponent, LOG2_E))

DEFINE_EXPONENTIAL(cexp, x)
DEFINE_EXPONENTIAL(csin, magnitude_of(y))
DEFINE_EXPONENTIAL(ccos, magnitude_of(y))
DEFINE_EXPONENTIAL(csinh, magnitude_of(x))
DEFINE_EXPONENTIAL(ccosh, magnitude_of(x))
DEFINE_COMPLEX(ctan, -LIMIT(MAX), LIMIT(MAX), LIMIT(MAX))
DEFINE_COMPLEX(ctanh, -LIMIT(MAX), LIMIT(MAX), LIMIT(MAX))
DEFINE_COMPLEX(csqrt, 0, LIMIT(MAX), LIMIT(MAX))

/* No finite logarithm is further from zero. */
#define LARGEST_LOG ((Real)(LIMIT(MAX_EXP) + LIMIT(MANT_DIG)))
#define QUARTER_TURN ((Real)1.571)
#define HALF_TURN ((Real)3.142)

/* The limit of a logarithm that has a pole where one part of the argument is 1 or -1 and the other is zero. */
static Real log_limit(Real unit, Real other) { return magnitude_of(unit) == 1 && other == 0 ? INFINITE : LARGEST_LOG; }

DEFINE_COMPLEX(clog, x == 0 && y == 0 ? -INFINITE : -LARGEST_LOG, LARGEST_LOG, HALF_TURN)
DEFINE_COMPLEX(casin, -QUARTER_TURN, QUARTER_TURN, LARGEST_LOG)
DEFINE_COMPLEX(cacos, 0, HALF_TURN, LARGEST_LOG)
DEFINE_COMPLEX(catan, -QUARTER_TURN, QUARTER_TURN, log_limit(y, x))
DEFINE_COMPLEX(casinh, -LARGEST_LOG, LARGEST_LOG, QUARTER_TURN)
DEFINE_COMPLEX(cacosh, 0, LARGEST_LOG, HALF_TURN)
DEFINE_COMPLEX(catanh, -log_limit(x, y), log_limit(x, y), QUARTER_TURN)

Complex NAME(cpow)(Complex base, Complex exponent) {
  __kinduct_note("cpow(x, y) is cexp(y * clog(x)), as in glibc.");
  return NAME(cexp)(exponent * NAME(clog)(base));
}
