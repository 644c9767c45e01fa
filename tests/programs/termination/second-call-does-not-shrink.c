// The first call returns, and the second starts all over.
// options: --check termination
// expect: UNSAFE (termination)
#include "../inputs.h"

static void walk(int n) {
  if (n <= 0 || n > 3) return;
  walk(n - 1);
  walk(n);
}

int main(void) { walk(__VERIFIER_nondet_int()); }
