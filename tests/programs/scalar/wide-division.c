// Operands wider than a pointer reach the sanitizer's handler by address.
// options: --data-model ILP32
// expect: UNSAFE (overflow)
#include "../inputs.h"

long long __VERIFIER_nondet_longlong(void);
int main(void) {
  long long a = __VERIFIER_nondet_longlong(), b = __VERIFIER_nondet_longlong();
  return b != 0 && a / b == 3;
}
