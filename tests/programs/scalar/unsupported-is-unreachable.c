// An unsupported construct matters only if a run reaches it.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  unsigned x = __VERIFIER_nondet_uint();
  if ((x | 1) == 0) __asm__("hlt");
}
