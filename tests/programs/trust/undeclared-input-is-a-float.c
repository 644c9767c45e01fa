// expect: UNSAFE (assertion)
#include <assert.h>

int main(void) {
  double duty = nondet_double();
  if (duty > 0 && duty < 1) assert(duty < 0.9);
}
