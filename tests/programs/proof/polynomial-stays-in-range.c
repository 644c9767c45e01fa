// Too many float products for a SAT solver, and too loose for intervals unless the input's range is cut up.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  double x = __VERIFIER_nondet_double();
  __VERIFIER_assume(x >= -2.0 && x <= 2.0);
  double cosine = 1.0 - x * x / 2.0 + x * x * x * x / 24.0 - x * x * x * x * x * x / 720.0;
  assert(cosine >= -0.5 && cosine <= 1.01);
}
