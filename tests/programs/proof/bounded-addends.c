// The total cannot overflow, since it is at most 100 for each reading.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  int total = 0;
  for (int readings = 0; readings < 1000000; readings++) {
    unsigned char percent = __VERIFIER_nondet_uchar();
    if (percent <= 100) total += percent;
  }
  assert(total <= 100000000);
}
