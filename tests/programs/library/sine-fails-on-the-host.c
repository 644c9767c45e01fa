// The failure is replayed with the host's sin.
// expect: UNSAFE (assertion)
#include <math.h>
#include "../inputs.h"

int main(void) {
  double x = __VERIFIER_nondet_double();
  if (x > 1.0 && x < 2.0) assert(sin(x) < 0.5);
}
