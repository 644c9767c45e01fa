// expect: UNSAFE (deref)
#include <stdint.h>
#include <stdlib.h>
static volatile long sink;
int main(void) {
  long *kept = NULL;
  int count = 1;
  do kept = &(long){1}; while (0);
  ++*kept;
}
