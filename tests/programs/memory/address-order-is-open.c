// Nothing says which object comes first.
// expect: UNSAFE (assertion)
#include <stdint.h>
#include "../inputs.h"

int a, b;
int main(void) { assert((uintptr_t)&a < (uintptr_t)&b); }
