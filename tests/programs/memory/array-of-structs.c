// Members of a large array do not alias.
// expect: SAFE
#include "../inputs.h"

struct slot { char used; short id; int *owner; };
static struct slot slots[1000];
int main(void) {
  int me = 3;
  unsigned i = __VERIFIER_nondet_uint() % 1000;
  slots[i] = (struct slot){1, 5, &me};
  slots[i].id++;
  assert(slots[i].used == 1 && slots[i].id == 6 && *slots[i].owner == 3);
}
