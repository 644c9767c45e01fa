// options: --check leak
// expect: UNSAFE (leak)
#include <stdint.h>
#include <stdlib.h>
static volatile long sink;
static uintptr_t kept;
static void add(void) {
  uintptr_t address = (uintptr_t)calloc(2, 8);
  kept = (uint16_t)address;
}
int main(void) { add(); for (;;) sink = 0; }
