// A member at an odd offset.
// expect: SAFE
#include "../inputs.h"

struct __attribute__((packed)) header { char kind; unsigned length; };
int main(void) {
  struct header header = {1, 0x01020304};
  assert(sizeof header == 5 && ((unsigned char *)&header)[2] == 3);
}
