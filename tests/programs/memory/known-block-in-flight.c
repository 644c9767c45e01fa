// The same where the pointers are constants, which need no variable for anything else.
// options: --check leak --malloc-never-fails
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

static void *make(void) {
  void *block = malloc(1);
  return block;
}
static void drop(void *first, void *second) {
  free(first);
  free(second);
}
int main(void) { drop(make(), __VERIFIER_nondet_int() ? make() : make()); }
