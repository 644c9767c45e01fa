#include <assert.h>
#ifndef BROKEN
#define BROKEN 0
#endif
float nondet_float(void);
int main(void) {
  float x = nondet_float();
  if (x >= 0 && x <= 1) assert(x - x * x < 0.3f - 0.2f * BROKEN);
}
