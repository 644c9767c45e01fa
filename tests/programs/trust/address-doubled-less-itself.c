// expect: SAFE or UNKNOWN
#include <stdint.h>

static long cell;
int main(void) {
  uintptr_t address = (uintptr_t)&cell;
  *(long *)(2 * address - address) = 1;
  return cell - 1;
}
