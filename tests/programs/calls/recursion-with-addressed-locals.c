// Each activation has its own local.
// expect: SAFE
#include "../inputs.h"

static void fill(int depth, int *out) {
  int inner = 0;
  if (depth > 0) fill(depth - 1, &inner);
  *out = inner + depth;
}
int main(void) {
  int total, depth = __VERIFIER_nondet_uint() % 5;
  fill(depth, &total);
  assert(2 * total == depth * (depth + 1));
}
