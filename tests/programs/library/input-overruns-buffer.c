// The size that fgets is given exceeds the buffer.
// expect: UNSAFE (deref)
#include <stdio.h>
#include "../inputs.h"

int main(void) {
  char line[4];
  return fgets(line, 8, stdin) != 0;
}
