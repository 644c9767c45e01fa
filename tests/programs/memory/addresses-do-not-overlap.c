// Live objects lie apart, in either order.
// expect: SAFE
#include <stdint.h>
#include "../inputs.h"

int a[4], b[4];
int main(void) {
  uintptr_t x = (uintptr_t)a, y = (uintptr_t)b;
  assert(x != 0 && x != y && (x + 16 <= y || y + 16 <= x));
}
