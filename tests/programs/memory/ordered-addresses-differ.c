// Objects are apart under subtraction and order too.
// expect: SAFE
#include <stdint.h>
#include "../inputs.h"

int cells[2], other, last;

int main(void) {
  int *left = cells, *middle = &other, *right = &last;
  assert((uintptr_t)left - (uintptr_t)middle != 0);
  assert(middle < right || right < middle);
}
