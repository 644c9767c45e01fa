// options: --target thumbv7em-none-eabi
// expect: UNSAFE (deref)
#include <stdint.h>
static char table[256];
uint32_t nondet_u32(void);
int main(void) {
  uint_fast8_t i = nondet_u32();
  return table[i];
}
