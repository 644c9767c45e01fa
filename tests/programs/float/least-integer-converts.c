// The least int is a float, and fits.
// options: --check assertion
// expect: SAFE
#include "../inputs.h"

int main(void) {
  float x = __VERIFIER_nondet_float();
  if (x >= -2147483648.f && x <= -1.f) assert((int)x < 0);
}
