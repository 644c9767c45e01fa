#include <assert.h>
#ifndef BROKEN
#define BROKEN 0
#endif
unsigned nondet_uint(void);
unsigned count(unsigned n) { return n == 0 ? BROKEN : count(n - 1) + 1; }
int main(void) {
  unsigned n = nondet_uint();
  assert(count(n) == n);
}
