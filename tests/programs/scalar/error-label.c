// A label as a failed assertion.
// options: --error-label BAD
// expect: UNSAFE (assertion)
#include "../inputs.h"

int main(void) {
  if (__VERIFIER_nondet_int() != 77) return 0;
BAD:
  return 1;
}
