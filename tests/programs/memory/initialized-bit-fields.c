// Setting one bit-field, and copying padding, are no uses.
// options: --check uninitialized
// expect: SAFE
#include "../inputs.h"

struct flags { unsigned ready : 1, mode : 3; char tag; int count; };
static unsigned mode_of(struct flags flags) { return flags.mode; }
int main(void) {
  struct flags flags, copy;
  flags.mode = 2;
  copy = flags;
  return mode_of(copy) == 2;
}
