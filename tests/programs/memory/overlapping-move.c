// memmove reads everything before it writes, at any length.
// expect: SAFE
#include <string.h>
#include "../inputs.h"

static char text[5000];
int main(void) {
  unsigned n = __VERIFIER_nondet_uint(), i = __VERIFIER_nondet_uint();
  __VERIFIER_assume(n < sizeof text && i < n);
  text[i] = 7;
  memmove(text + 1, text, n);
  assert(text[i + 1] == 7 && (i == 0 || text[i] == 0));
}
