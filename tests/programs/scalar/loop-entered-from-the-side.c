// What is constant on the way in is not constant in the second turn.
// expect: UNSAFE (assertion)
#include "../inputs.h"

int main(void) {
  int resume = 1, turned = 0;
  if (resume == 0) {
  } else {
    goto inside;
  }
  while (1) {
    turned = 1;
  inside:
    assert(!turned);
  }
}
