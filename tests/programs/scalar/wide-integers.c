// Constants and products of 128 bits.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  unsigned __int128 big = ((unsigned __int128)0x1234 << 100) | 7;
  unsigned long x = __VERIFIER_nondet_ulong();
  assert((unsigned long)((big + x) >> 100) == 0x1234);
}
