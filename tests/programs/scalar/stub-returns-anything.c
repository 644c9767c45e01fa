// A stub's body is ignored.
// options: --stub level
// expect: UNSAFE (assertion)
#include "../inputs.h"

int level(void) { return 3; }
int main(void) { assert(level() == 3); }
