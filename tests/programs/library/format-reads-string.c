// %s reads up to a terminator that is not there.
// expect: UNSAFE (deref)
#include <stdio.h>
#include "../inputs.h"

int main(void) {
  char name[2] = {'o', 'k'};
  printf("%s\n", name);
}
