// Nothing is left of the address, so the pointer is null.
// expect: UNSAFE (assertion)
#include <stdint.h>
#include "../inputs.h"

int cell;

int main(void) {
  int *pointer = &cell;
  uintptr_t link = (uintptr_t)pointer;
  assert((int *)(link ^ (uintptr_t)pointer) != 0);
}
