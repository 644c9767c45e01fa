#include <assert.h>
#ifndef BROKEN
#define BROKEN 0
#endif
int nondet_int(void);
int main(void) {
  int a = 1, b = 2, c = 3 - 2 * BROKEN;
  while (nondet_int()) {
    assert(a != b);
    int first = a;
    a = b, b = c, c = first;
  }
}
