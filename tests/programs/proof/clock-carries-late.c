// The failure is 3.6 billion turns of the inner loop deep.
// expect: UNSAFE (assertion)
#include "../inputs.h"

int main(void) {
  for (unsigned hours = 0; hours < 2000; hours++)
    for (unsigned milliseconds = 0; milliseconds < 3600000; milliseconds++)
      assert(hours != 1000 || milliseconds != 1234567);
}
