// A local ends with its call, also when the function is called again.
// expect: UNSAFE (deref)
#include "../inputs.h"

static int *kept;
static void visit(void) {
  int local = 1;
  if (kept) *kept = 2;
  kept = &local;
}
int main(void) {
  while (__VERIFIER_nondet_int()) visit();
}
