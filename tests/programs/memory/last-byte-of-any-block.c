// No block is so large that the subscript of its last byte is negative.
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

int main(void) {
  size_t size = __VERIFIER_nondet_ulong();
  char *block = malloc(size);
  if (block && size > 0) block[size - 1] = 0;
}
