// Each level has a linear law of its own, and no condition in the function names the level that is asked about.
// options: --check assertion
// expect: SAFE
#include "../inputs.h"

static unsigned spend(unsigned level, unsigned n) {
  if (level == 0) return n + 2;
  if (n == 0) return spend(level - 1, 0);
  return spend(level - 1, spend(level, n - 1));
}
int main(void) {
  unsigned level = __VERIFIER_nondet_uint(), n = __VERIFIER_nondet_uint();
  if (level > 3) return 0;
  unsigned spent = spend(level, n);
  assert(level != 1 || spent == 2 * n + 2);
}
