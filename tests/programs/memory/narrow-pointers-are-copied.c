// Eight bytes are two pointers here, and each keeps its object.
// options: --data-model ILP32
// expect: SAFE
#include "../inputs.h"

struct Pair {
  int *left, *right;
};
int one = 1, two = 2;

int main(void) {
  struct Pair from[2] = {{&one, &two}, {&two, 0}}, to[2];
  __builtin_memcpy(to, from, (1u + __VERIFIER_nondet_bool()) * sizeof *from);
  assert(*to[0].left == 1 && *to[0].right == 2);
}
