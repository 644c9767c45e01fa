// A freed block's address may be used again.
// options: --malloc-never-fails
// expect: UNSAFE (assertion)
#include <stdint.h>
#include <stdlib.h>
#include "../inputs.h"

int main(void) {
  char *first = malloc(8);
  uintptr_t address = (uintptr_t)first;
  free(first);
  assert((uintptr_t)malloc(8) != address);
}
