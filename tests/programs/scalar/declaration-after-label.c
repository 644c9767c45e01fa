// Clang gives such a local no lifetime markers, but it is fresh each time.
// expect: UNSAFE (assertion)
#include "../inputs.h"

int main(void) {
  int round = 0;
again:;
  int scratch;
  if (round == 0) scratch = 1;
  assert(scratch == 1);
  if (++round < 2) goto again;
}
