// A copy of unknown length has room for one cell, at another offset than its source.
// options: --malloc-never-fails
// expect: SAFE
#include <stdlib.h>
#include <string.h>
#include "../inputs.h"

int main(void) {
  for (int i = 0; i < 2; i++) {
    char *to = malloc(2), *from = malloc(1);
    unsigned length = __VERIFIER_nondet_bool();
    *from = 5;
    memcpy(to + 1, from, length);
    assert(length == 0 || to[1] == 5);
  }
}
