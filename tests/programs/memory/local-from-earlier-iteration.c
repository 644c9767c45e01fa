// The variable of the next iteration is another object.
// expect: UNSAFE (deref)
#include "../inputs.h"

int main(void) {
  int *previous = 0;
  for (int i = 0; i < 2; i++) {
    int current = i;
    if (previous) return *previous;
    previous = &current;
  }
}
