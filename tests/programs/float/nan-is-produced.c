// Infinity less infinity.
// options: --check nan
// expect: UNSAFE (nan)
#include "../inputs.h"

int main(void) {
  float x = __VERIFIER_nondet_float();
  return x - x > 0.f;
}
