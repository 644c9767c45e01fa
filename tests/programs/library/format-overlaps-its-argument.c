// expect: UNSAFE (deref)
#include <stdio.h>

int main(void) {
  char line[32] = "total";
  sprintf(line, "%s: %d", line, 3);
}
