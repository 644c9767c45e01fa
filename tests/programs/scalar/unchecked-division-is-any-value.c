// With its check off, a division by zero gives any value.
// options: --check assertion
// expect: UNSAFE (assertion)
#include "../inputs.h"

int main(void) {
  unsigned zero = __VERIFIER_nondet_uint();
  if (zero == 0) assert(7u / zero != 12345);
}
