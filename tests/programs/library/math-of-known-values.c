// expect: SAFE
#include <assert.h>
#include <complex.h>
#include <math.h>

static double complex quotient(double complex a, double complex b) { return a / b; }
static double along(double length, double angle) { return length * cos(angle); }

int main(void) {
  double two = 2;
  assert(fabs(along(10, 0.25) - 9.689) < 0.001 && pow(two, 10) == 1024 && fabsl(logl(two) - 0.693L) < 0.001L);
  assert(quotient(__builtin_complex(-5.0, 10.0), __builtin_complex(3.0, 4.0)) == __builtin_complex(1.0, 2.0) &&
         cabs(__builtin_complex(3.0, 2 * two)) == 5);
  assert(csqrt(__builtin_complex(-2 * two, 0.0)) == __builtin_complex(0.0, 2.0));
}
