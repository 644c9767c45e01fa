// Each mode has its own range of the level, and the arithmetic between them is too much for one interval or for counting states.
// options: --check assertion
// expect: SAFE
#include "../inputs.h"

int main(void) {
  int mode = 0, level = 17, load = 900;
  for (;;) {
    int command = __VERIFIER_nondet_int();
    assert(mode != 1 || level > 5000);
    assert(mode != 2 || (level <= -70 && load <= 800));
    if (mode == 0 && command == 1 && level > -70 && level <= 5000) {
      level = level * 37 % 9001 + load % 7001 + 30000;
      mode = 1;
    } else if (mode == 1 && command == 2) {
      level = level / 3 + 20011;
      load = (load * 11 + level) % 40009 + 50000;
    } else if (mode == 1 && command == 3 && load > 800) {
      level = -level / 2 - load % 977 - 1100;
      load = load % 613;
      mode = 2;
    } else if (mode == 2 && command == 4) {
      load = load * 9 % 1000 + 2000;
      level = level % 53;
      mode = 0;
    }
  }
}
