// The loop of the inner call ends, and that of the outer call does not.
// options: --check termination
// expect: UNSAFE (termination)
#include "../inputs.h"

static void walk(int n) {
  for (int i = n; i < 2; i += 1 - n)
    if (n > 0) walk(n - 1);
}

int main(void) { walk(1); }
