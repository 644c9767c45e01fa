// The struct comes back through a hidden pointer, and counts as written.
// options: --check uninitialized
// expect: SAFE
#include "../inputs.h"

struct Sample {
  long x, y, z;
};
struct Sample nondet_sample(void);

int main(void) {
  struct Sample sample = nondet_sample();
  return sample.x > 0;
}
