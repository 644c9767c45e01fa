#include <assert.h>
#ifndef BROKEN
#define BROKEN 0
#endif
int main(void) {
  unsigned sum = 0;
  for (unsigned i = 0; i < 1000000000; i++) sum += 3 + BROKEN;
  assert(sum == 3000000000u);
}
