// Only the terminator keeps the scan within its block.
// options: --check termination,deref
// expect: SAFE
#include "../../inputs.h"

#include <stdlib.h>

int main(void) {
  int length = __VERIFIER_nondet_int();
  char *text = length > 0 ? malloc(length) : NULL;
  if (!text) return 0;
  text[length - 1] = 0;
  while (*text) text++;
}
