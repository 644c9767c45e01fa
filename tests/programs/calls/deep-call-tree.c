// Inlining all of this would make 2^30 copies.
// expect: UNSAFE (assertion)
#include "../inputs.h"

static unsigned ticks;
static void f0(void) { assert(++ticks != 3); }
#define LEVEL(name, inner) static void name(void) { inner(); inner(); }
#define FIVE(name, inner) LEVEL(name##a, inner) LEVEL(name##b, name##a) LEVEL(name##c, name##b) \
  LEVEL(name##d, name##c) LEVEL(name, name##d)
FIVE(f1, f0) FIVE(f2, f1) FIVE(f3, f2) FIVE(f4, f3) FIVE(f5, f4) FIVE(f6, f5)
int main(void) { f6(); }
