// For cleanup, being reachable is not enough.
// options: --check cleanup
// expect: UNSAFE (cleanup)
#include <stdlib.h>
#include "../inputs.h"

static void *kept;
int main(void) { kept = malloc(1); }
