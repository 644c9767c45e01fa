// The x87 format has 64 bits of precision.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  unsigned long x = __VERIFIER_nondet_ulong();
  long double exact = x;
  assert((unsigned long)exact == x);
}
