// Needs offset(p) == 4 * i, and the size of the block in terms of n.
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

int main(void) {
  int n = __VERIFIER_nondet_int();
  __VERIFIER_assume(n > 0 && n < 100000000);
  int *cells = malloc(n * sizeof(int)), *p = cells;
  if (!cells) return 0;
  for (int i = 0; i < n; i++) *p++ = i;
  free(cells);
}
