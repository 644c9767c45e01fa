#include <assert.h>
#ifndef BROKEN
#define BROKEN 0
#endif
int main(void) {
  for (unsigned x = 0;; x += 6) assert(x != 4000000001u + BROKEN);
}
