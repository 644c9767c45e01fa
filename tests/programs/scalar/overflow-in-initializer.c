// Clang folds a global's initializer and only warns.
// expect: UNSAFE (overflow)
#include "../inputs.h"

int limit = 2147483647 + 1;
int main(void) { return limit == 0; }
