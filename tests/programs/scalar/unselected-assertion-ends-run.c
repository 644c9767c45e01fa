// A failed assertion ends the run even where it is not checked.
// options: --check division
// expect: SAFE
#include "../inputs.h"

int main(void) {
  unsigned d = __VERIFIER_nondet_uint();
  assert(d != 0);
  return 10 / d;
}
