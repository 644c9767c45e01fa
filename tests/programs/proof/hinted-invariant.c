// The hint gives a relation that no template has. The second hint is false, and does no harm.
// expect: SAFE
#include <kinduct.h>
#include "../inputs.h"

int main(void) {
  unsigned key = __VERIFIER_nondet_uint(), plain = 0, masked = key;
  while (__VERIFIER_nondet_bool()) {
    kinduct_invariant((plain ^ masked) == key);
    kinduct_invariant(plain == 0);
    unsigned noise = __VERIFIER_nondet_uint();
    plain ^= noise;
    masked ^= noise;
  }
  assert(plain != 0 || masked == key);
}
