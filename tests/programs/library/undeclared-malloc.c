// Old C calls malloc and sqrt without a declaration, and compilers know that they do not return int.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  double *cell = malloc(sizeof *cell);
  if (!cell) return 0;
  *cell = sqrt(2.25);
  assert(*cell == 1.5);
}
