// An aligned address has a spare bit.
// expect: SAFE
#include <stdint.h>
#include "../inputs.h"

int main(void) {
  int value = 4;
  uintptr_t tagged = (uintptr_t)&value | 1;
  assert(*(int *)(tagged & ~(uintptr_t)1) == 4);
}
