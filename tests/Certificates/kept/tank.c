#include <assert.h>
int nondet_int(void);
int main(void) {
  int level = 0;
  while (nondet_int()) {
    if (nondet_int() && level < 1000) level++;
  }
  assert(level <= 1000);
}
