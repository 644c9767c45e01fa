// options: --function scale
// expect: UNSAFE (division)
#include <stdint.h>
int scale(const char *p) {
  int zero = 0;
  if ((uintptr_t)p & 3) return *p / zero;
  return 0;
}
int main(void) { static _Alignas(4) char b[4]; return scale(b + 1); }
