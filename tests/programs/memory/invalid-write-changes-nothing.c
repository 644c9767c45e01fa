// With deref off, a write past the end does not reach the neighbour.
// options: --check assertion
// expect: SAFE
#include "../inputs.h"

int first[2], second[2];
int main(void) {
  first[__VERIFIER_nondet_int()] = 1;
  assert(second[0] == 0 && second[1] == 0);
}
