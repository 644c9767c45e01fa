// The count is checked before it is narrowed.
// expect: UNSAFE (shift)
#include "../inputs.h"

int main(void) {
  unsigned long count = __VERIFIER_nondet_ulong();
  return (unsigned)count == 1 && (5u >> count);
}
