// With deref off, a read past the end gives anything.
// options: --check assertion
// expect: UNSAFE (assertion)
#include "../inputs.h"

int zeros[2];
int main(void) { assert(zeros[__VERIFIER_nondet_int()] == 0); }
