// Plain addresses are unsigned, and as wide as a pointer.
// options: --data-model ILP32
// expect: SAFE
#include "../inputs.h"

char cell;

int main(void) {
  char *cursor = &cell;
  cursor = (char *)0x7fffffff;
  assert(cursor < (char *)0x80000000);
  assert(cursor + 1 == (char *)0x80000000);
}
