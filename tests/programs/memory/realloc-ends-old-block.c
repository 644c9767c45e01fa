// Even a block that shrinks is a new one.
// options: --malloc-never-fails
// expect: UNSAFE (deref)
#include <stdlib.h>
#include "../inputs.h"

int main(void) {
  char *old = malloc(8);
  realloc(old, 4);
  return *old;
}
