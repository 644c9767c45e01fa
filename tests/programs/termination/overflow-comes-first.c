// The loop would go on for ever, but its run ends at the failed check.
// options: --check termination,overflow
// expect: UNSAFE (overflow)
#include "../inputs.h"

int main(void) {
  for (int i = 2147483640;; i++) {}
}
