// Jumps within its block, inner blocks and changes of file name do not end a variable.
// expect: SAFE
#include "../inputs.h"

static int read_through(int *pointer) { return *pointer; }

int main(void) {
  int *kept = 0;
  char *stacked;
  {
    stacked = __builtin_alloca(1);
  }
  for (int turn = 0; turn < 2; turn++) {
    kept = 0;
  again:
    if (kept) {
      assert(read_through(kept) == turn);
      continue;
    }
#line 1 "generated.c"
    int local = turn;
#line 1 "other.c"
    int *literal = (int[]){turn};
    kept = &local;
    {
      *stacked = *kept + *literal;
    }
    goto again;
  }
  assert(*stacked == 2);
}
