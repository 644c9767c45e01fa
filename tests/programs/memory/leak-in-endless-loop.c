// A run need not end to leak.
// options: --check leak
// expect: UNSAFE (leak)
#include <stdlib.h>
#include "../inputs.h"

int main(void) {
  for (void *latest;;) latest = malloc(1);
}
