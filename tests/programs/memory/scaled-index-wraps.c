// Scaling an index does not wrap back into the array.
// expect: UNSAFE (deref)
#include "../inputs.h"

int main(void) {
  int cells[2] = {0}, *p = cells;
  long i = __VERIFIER_nondet_ulong();
  if (i == 1l << 62) p[i] = 1;
}
