#include <complex.h>
#include <math.h>

#include "driver.h"

extern int model_signgam;

static bool same_value(long double left, long double right) {
  return isnan(left) ? isnan(right) : left == right && !signbit(left) == !signbit(right);
}

#define EXPANDED_MODEL(name) MODEL(name)
#define TYPED_MODEL(name) EXPANDED_MODEL(NAME(name))

/* A model makes at most one choice, such as whether to report an underflow, and one of the two runs must match. */
#define SAME(name, ...)                                                                                               \
  ({                                                                                                                  \
    errno = 0;                                                                                                        \
    long double expected = NAME(name)(__VA_ARGS__);                                                                   \
    int error = errno;                                                                                                \
    bool same = false;                                                                                                \
    for (chosen_bool = 0; chosen_bool < 2 && !same; chosen_bool++) {                                                  \
      model_errno = 0;                                                                                                \
      RUN(same = same_value(TYPED_MODEL(name)(__VA_ARGS__), expected) && model_errno == error);                       \
    }                                                                                                                 \
    expect(same, #name, __LINE__);                                                                                    \
  })

#define SAME_COMPLEX(name, z)                                                                                         \
  ({                                                                                                                  \
    errno = 0;                                                                                                        \
    long double complex expected = NAME(name)(z), ours;                                                               \
    int error = errno;                                                                                                \
    bool same = false;                                                                                                \
    for (chosen_bool = 0; chosen_bool < 2 && !same; chosen_bool++) {                                                  \
      model_errno = 0;                                                                                                \
      same = RUN(ours = TYPED_MODEL(name)(z)) == RETURNED && model_errno == error &&                                  \
             same_value(__real__ ours, __real__ expected) && same_value(__imag__ ours, __imag__ expected);            \
    }                                                                                                                 \
    expect(same, #name, __LINE__);                                                                                    \
  })

#define Real float
#define NAME(name) name##f
#define LIMIT(name) __FLT_##name##__
#include "math-tests.h"

#define Real double
#define NAME(name) name
#define LIMIT(name) __DBL_##name##__
#include "math-tests.h"

#define Real long double
#define NAME(name) name##l
#define LIMIT(name) __LDBL_##name##__
#include "math-tests.h"
