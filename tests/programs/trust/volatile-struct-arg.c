// options: --volatile any
// expect: UNSAFE (assertion)
#include <assert.h>
struct pair { int a, b; }; volatile struct pair reg;
static int first(struct pair p) { return p.a; }
int main(void) { assert(first(reg) == 0); }
