// A maximum has taken in every cell before the index.
// expect: SAFE
#include "../inputs.h"

#define SIZE 200000
static int samples[SIZE];
int main(void) {
  for (int i = 0; i < SIZE; i++) samples[i] = __VERIFIER_nondet_int();
  int peak = samples[0];
  for (int i = SIZE - 1; i > 0; i--)
    if (samples[i] > peak) peak = samples[i];
  int probe = __VERIFIER_nondet_int();
  if (probe >= 0 && probe < SIZE) assert(samples[probe] <= peak);
}
