// With one thread, atomics are plain operations.
// expect: SAFE
#include <stdatomic.h>
#include "../inputs.h"

int main(void) {
  atomic_uint counter = 5;
  unsigned expected = 7;
  assert(atomic_fetch_add(&counter, 2) == 5);
  assert(atomic_compare_exchange_strong(&counter, &expected, 1) && counter == 1);
}
