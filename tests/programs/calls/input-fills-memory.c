// The bytes that are named take any values, and no others.
// expect: UNSAFE (division)
#include "../inputs.h"

void __VERIFIER_nondet_memory(void *start, __SIZE_TYPE__ size);
int cells[2] = {1, 1};

int main(void) {
  __VERIFIER_nondet_memory(cells, sizeof *cells);
  assert(cells[1] == 1);
  return 1 / cells[0];
}
