#include <assert.h>
#ifndef BROKEN
#define BROKEN 0
#endif
int nondet_int(void);
int main(void) {
  for (unsigned state = 1;;) {
    int key = nondet_int();
    if (key == 3) state = state * 2 % 7;
    if (key == 90) state = (state * 4 + BROKEN) % 7;
    assert(state != 5);
  }
}
