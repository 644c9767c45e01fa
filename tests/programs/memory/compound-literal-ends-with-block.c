// A compound literal lives as long as a variable in its place would.
// expect: UNSAFE (deref)
#include "../inputs.h"

int main(void) {
  int *cells;
  {
    cells = (int[]){1, 2};
  }
  return *cells;
}
