// The scan stays inside the buffer because its last byte is 0.
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

int main(void) {
  unsigned size = __VERIFIER_nondet_uint();
  __VERIFIER_assume(size > 0);
  char *text = malloc(size);
  if (!text) return 0;
  text[size - 1] = 0;
  char *end = text;
  while (*end) end++;
  free(text);
}
