// The callee changes its own copy.
// expect: SAFE
#include "../inputs.h"

struct block { long words[6]; };
static long spoil(struct block block) { return block.words[5]++; }
int main(void) {
  struct block block = {{[5] = 8}};
  assert(spoil(block) == 8 && block.words[5] == 8);
}
