// A pointer from outside is NULL or a fresh object.
// expect: UNSAFE (deref)
#include "../inputs.h"

int *lookup(int key);
int main(void) { return *lookup(1); }
