// A function without a body leaves alone what it gets as const.
// expect: SAFE
#include "../inputs.h"

void show(const int *value);
int main(void) {
  int value = 1;
  show(&value);
  assert(value == 1);
}
