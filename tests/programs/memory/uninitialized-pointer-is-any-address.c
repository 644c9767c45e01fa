// Any value includes the address of an object.
// expect: UNSAFE (assertion)
#include "../inputs.h"

int target;
int main(void) {
  int *wild;
  assert(wild != &target);
}
