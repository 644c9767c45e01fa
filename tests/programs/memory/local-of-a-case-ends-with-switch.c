// A jump may pass the declaration, and the variable still ends with its block.
// expect: UNSAFE (deref)
#include "../inputs.h"

int main(void) {
  int *pointer;
  switch (__VERIFIER_nondet_int()) {
  case 0:;
    int local = 1;
    pointer = &local;
    break;
  default:
    return 0;
  }
  return *pointer;
}
