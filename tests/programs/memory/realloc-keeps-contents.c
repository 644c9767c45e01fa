// The new block starts like the old one.
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

int main(void) {
  unsigned n = __VERIFIER_nondet_uint() % 100 + 2;
  int *cells = calloc(n, sizeof *cells);
  if (!cells) return 0;
  cells[1] = 9;
  int *more = realloc(cells, 2 * n * sizeof *cells);
  if (more) assert(more[1] == 9 && more[n - 1] == (n == 2 ? 9 : 0));
}
