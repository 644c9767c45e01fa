// Chance does not meet the precondition, and the failure lies 65,536 rounds behind it.
// expect: UNSAFE (assertion)
#include "../inputs.h"

int main(void) {
  unsigned a = __VERIFIER_nondet_uint(), b = __VERIFIER_nondet_uint(), c = __VERIFIER_nondet_uint();
  unsigned key = __VERIFIER_nondet_uint(), seal = __VERIFIER_nondet_uint();
  __VERIFIER_assume(a > 1000 && b > a && c > b && key == ((a ^ (b << 3)) + c) && seal == (key ^ 0x5bd1e995));
  unsigned short round = 0;
  for (;;) {
    unsigned first = a;
    a = b ^ (key >> 3);
    b = c + (first & seal);
    c = first;
    round++;
    assert(round != 0 || a == b);
  }
}
