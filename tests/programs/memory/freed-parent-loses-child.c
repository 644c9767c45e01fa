// A freed block keeps nothing alive.
// options: --check leak --malloc-never-fails
// expect: UNSAFE (leak)
#include <stdlib.h>
#include "../inputs.h"

static void **parent;
int main(void) {
  parent = malloc(sizeof *parent);
  *parent = malloc(1);
  free(parent);
}
