#include <assert.h>
#ifndef BROKEN
#define BROKEN 0
#endif
unsigned nondet_uint(void);
int main(void) {
  unsigned bits = 0;
  for (unsigned x = nondet_uint() % 1024; x; x /= 2) bits += x % 2;
  assert(bits <= 10 - BROKEN);
}
