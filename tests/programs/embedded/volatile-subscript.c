// A volatile local is no constant, though it is assigned only once.
// options: --volatile any --check assertion
// expect: UNSAFE (assertion)
#include "../inputs.h"

int cells[2];

int main(void) {
  volatile int i = 0;
  cells[i] = 1;
  assert(cells[1] == 0);
}
