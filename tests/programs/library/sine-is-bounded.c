// The range of sin is enough.
// expect: SAFE
#include <math.h>
#include "../inputs.h"

int main(void) {
  double x = __VERIFIER_nondet_double();
  if (isfinite(x)) assert(sin(x) <= 1.0);
}
