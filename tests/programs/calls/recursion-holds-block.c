// A suspended call keeps its block alive.
// options: --check leak
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

static void nest(int depth) {
  void *mine = malloc(1);
  if (depth > 0) nest(depth - 1);
  free(mine);
}
int main(void) { nest(3); }
