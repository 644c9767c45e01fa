// The same thirty numbers, added in two orders and in a wider type.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  unsigned values[30];
  unsigned long forwards = 0, backwards = 0;
  for (int i = 0; i < 30; i++) forwards += values[i] = __VERIFIER_nondet_uint();
  for (int i = 29; i >= 0; i--) backwards += values[i];
  assert((unsigned)forwards == (unsigned)backwards);
}
