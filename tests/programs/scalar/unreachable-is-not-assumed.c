// A promise to the compiler is no assumption.
// expect: UNKNOWN
#include "../inputs.h"

int main(void) {
  if (__VERIFIER_nondet_int()) __builtin_unreachable();
}
