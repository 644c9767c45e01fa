// The bound on the sum holds all along, with the counter in place of the count.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  int count = __VERIFIER_nondet_int();
  __VERIFIER_assume(count > 0 && count < 1000000);
  int digits[count];
  long long sum = 0;
  for (int i = 0; i < count; i++) digits[i] = i % 5;
  for (int i = 0; i < count; i++) sum += digits[i];
  assert(sum <= 4 * count);
}
