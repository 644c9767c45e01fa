// options: --check default,alignment
// expect: UNSAFE (alignment)
#include <stdint.h>

static _Alignas(4) uint8_t frame[8];
int main(void) { return *(uint32_t *)(frame + 1) != 0; }
