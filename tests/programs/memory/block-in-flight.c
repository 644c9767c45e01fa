// A pointer that is being returned, or waits for the other arguments of a call, keeps its block alive.
// options: --check leak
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
