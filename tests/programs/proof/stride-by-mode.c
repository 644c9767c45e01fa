// Needs a different equation for each value of a setting.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  _Bool wide = __VERIFIER_nondet_bool();
  unsigned items = 0, bytes = 0;
  while (__VERIFIER_nondet_bool()) {
    items++;
    bytes += wide ? 6 : 3;
  }
  assert(bytes % 2 == (wide ? 0 : items % 2));
}
