// options: --check default,alignment
// expect: SAFE
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
int main(void) {
  long *line = aligned_alloc(64, 64);
  assert((uintptr_t)line % 64 == 0);
  if (line) line[7] = 1;
}
