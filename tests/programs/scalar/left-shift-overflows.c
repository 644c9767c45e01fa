// The result of the shift does not fit.
// expect: UNSAFE (overflow)
#include "../inputs.h"

int main(void) {
  int x = __VERIFIER_nondet_int();
  return x > 0 && (x << 4) == 0;
}
