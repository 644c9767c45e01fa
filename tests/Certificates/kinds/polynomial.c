#include <assert.h>
#ifndef BROKEN
#define BROKEN 0
#endif
int nondet_int(void);
int main(void) {
  unsigned n = 0, square = 0;
  while (nondet_int()) square += 2 * n++ + 1 + 2 * BROKEN;
  assert(square == n * n);
}
