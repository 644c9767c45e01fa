// The arguments fall in lexicographic order.
// options: --check termination
// expect: SAFE
#include "../../inputs.h"

static unsigned ackermann(unsigned m, unsigned n) {
  if (m == 0) return n + 1;
  if (n == 0) return ackermann(m - 1, 1);
  return ackermann(m - 1, ackermann(m, n - 1));
}

int main(void) { ackermann(__VERIFIER_nondet_uint(), __VERIFIER_nondet_uint()); }
