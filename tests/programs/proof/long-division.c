// Needs a polynomial equation that is carried through two loops, and a bound on the remainder.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  unsigned dividend = __VERIFIER_nondet_uint(), divisor = __VERIFIER_nondet_uint();
  __VERIFIER_assume(divisor > 0);
  unsigned quotient = 0, rest = dividend;
  while (rest >= divisor) {
    unsigned count = 1, chunk = divisor;
    while (chunk <= rest / 2) {
      count += count;
      chunk += chunk;
    }
    rest -= chunk;
    quotient += count;
  }
  assert(quotient * divisor + rest == dividend && rest < divisor);
}
