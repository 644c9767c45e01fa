// The two zeros are equal, but not the same.
// expect: UNSAFE (assertion)
#include <math.h>
#include "../inputs.h"

int main(void) {
  double x = __VERIFIER_nondet_double();
  if (x == 0.0) assert(!signbit(x));
}
