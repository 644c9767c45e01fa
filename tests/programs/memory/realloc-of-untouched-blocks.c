// Contents pass through blocks that the program itself never reads or writes.
// options: --malloc-never-fails
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

int main(void) {
  int *first = calloc(2, sizeof(int));
  first[0] = 1;
  int *second = realloc(first, 3 * sizeof(int));
  int *third = realloc(second, 4 * sizeof(int));
  assert(third[0] == 1 && third[1] == 0);
}
