// alloca is no library function, even where a program declares it as one.
// expect: UNSAFE (free)
#include "../inputs.h"

void *alloca(unsigned long size);
void free(void *block);
int main(void) {
  char *scratch = alloca(4);
  scratch[3] = 0;
  free(scratch);
}
