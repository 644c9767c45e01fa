// The first nine cells keep the bound, and the tenth breaks it.
// expect: UNSAFE (assertion)
#include "../inputs.h"

int main(void) {
  int count = __VERIFIER_nondet_int();
  __VERIFIER_assume(count > 0 && count < 1000000);
  int digits[count];
  long long sum = 0;
  for (int i = 0; i < count; i++) digits[i] = i % 10;
  for (int i = 0; i < count; i++) sum += digits[i];
  assert(sum <= 4 * count);
}
