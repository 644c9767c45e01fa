// options: --data-model ILP32
// expect: UNSAFE (deref)
#include <stdint.h>
static uint32_t w[4];
int main(void) {
  uint32_t n = 0x40000001, *p = w;
  if (p + n > w + 4 || p + n < w) return 0;
  for (uint32_t i = 0; i < n; i++) p[i] = 0;
}
