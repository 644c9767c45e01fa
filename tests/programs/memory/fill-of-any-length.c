// memset reaches exactly its range.
// expect: UNSAFE (assertion)
#include <string.h>
#include "../inputs.h"

int main(void) {
  unsigned words[300] = {0};
  unsigned n = __VERIFIER_nondet_uint() % 1000;
  memset(words, 0xff, n);
  assert(words[200] != 0xffff);
}
