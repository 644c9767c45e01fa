// Handlers run after main returns.
// expect: UNSAFE (assertion)
#include <stdlib.h>
#include "../inputs.h"

static int open_files = 1;
static void audit(void) { assert(open_files == 0); }
int main(void) { atexit(audit); }
