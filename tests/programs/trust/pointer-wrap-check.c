// expect: UNSAFE (deref)
#include <stdint.h>
#include <stddef.h>
static uint32_t words[4];
static int clear(size_t count) {
  if (words + 0 + count > words + 4 || words + 0 + count < words) return -1;
  for (size_t i = 0; i < count; i++) words[i] = 0;
  return 0;
}
int main(void) { return clear(((size_t)1 << 62) + 1); }
