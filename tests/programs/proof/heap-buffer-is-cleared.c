// A pointer walks over a block of any length.
// expect: SAFE
#include "../inputs.h"

#include <stdlib.h>

int main(void) {
  unsigned length = __VERIFIER_nondet_uint();
  if (length == 0 || length > 1000000) return 0;
  int *buffer = malloc(length * sizeof *buffer);
  if (!buffer) return 0;
  for (int *p = buffer; p < buffer + length; p++) *p = -1;
  for (unsigned i = 0; i < length; i++) assert(buffer[i] == -1);
  free(buffer);
}
