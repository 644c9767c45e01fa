// Turns repeat with a period of three, and one run is all there is.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  unsigned position = 0, phase = 0;
  for (unsigned i = 0; i < 900000000; i++) {
    position += phase == 2 ? 4 : 1;
    phase = phase == 2 ? 0 : phase + 1;
  }
  assert(position == 1800000000);
}
