// Labels as values, and a switch with a range.
// expect: UNSAFE (assertion)
#include "../inputs.h"

int main(void) {
  static void *const table[] = {&&low, &&high};
  unsigned x = __VERIFIER_nondet_uint();
  switch (x) {
  case 10 ... 19: goto *table[x & 1];
  default: return 0;
  }
low:
  return 0;
high:
  assert(x != 17);
}
