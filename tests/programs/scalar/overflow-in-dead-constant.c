// A folded overflow in code that never runs is no failure.
// expect: SAFE
#include "../inputs.h"

int unused;
int main(void) {
  if (0) return 2147483647 + 1;
}
