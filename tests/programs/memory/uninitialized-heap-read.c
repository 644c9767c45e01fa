// malloc writes nothing.
// options: --check uninitialized
// expect: UNSAFE (uninitialized)
#include <stdlib.h>
#include "../inputs.h"

int main(void) {
  int *cells = malloc(2 * sizeof *cells);
  if (!cells) return 0;
  cells[0] = 1;
  return cells[__VERIFIER_nondet_uint() % 2] > 0;
}
