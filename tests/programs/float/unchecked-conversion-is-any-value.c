// With its check off, a conversion out of range gives anything.
// options: --check assertion
// expect: UNSAFE (assertion)
#include "../inputs.h"

int main(void) {
  float x = __VERIFIER_nondet_float();
  if (x > 1e10f) assert((int)x != 5);
}
