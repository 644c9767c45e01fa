// Needs product + a * b == x * y, and that b is twice its half plus its lowest bit.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  unsigned long x = __VERIFIER_nondet_ulong(), y = __VERIFIER_nondet_ulong(), product = 0;
  for (unsigned long a = x, b = y; b != 0; a <<= 1, b >>= 1)
    if (b & 1) product += a;
  assert(product == x * y);
}
