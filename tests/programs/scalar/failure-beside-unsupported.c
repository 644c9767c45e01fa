// Another run may still fail.
// expect: UNSAFE (assertion)
#include "../inputs.h"

int main(void) {
  int x = __VERIFIER_nondet_int();
  if (x != 123456) __asm__("hlt");
  assert(0);
}
