// Only the start of a block can be freed.
// options: --malloc-never-fails
// expect: UNSAFE (free)
#include <stdlib.h>
#include "../inputs.h"

int main(void) { free((char *)malloc(8) + 1); }
