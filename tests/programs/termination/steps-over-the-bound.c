// An odd number never gets to zero, and repeats only after 2^63 turns.
// options: --check termination
// expect: UNSAFE (termination)
#include "../inputs.h"

int main(void) {
  unsigned long long x = __VERIFIER_nondet_uint();
  while (x != 0) x -= 2;
}
