// Unsigned wrap-around is a check of its own.
// options: --check unsigned-overflow
// expect: UNSAFE (unsigned-overflow)
#include "../inputs.h"

int main(void) { return __VERIFIER_nondet_uint() - 1u > 5; }
