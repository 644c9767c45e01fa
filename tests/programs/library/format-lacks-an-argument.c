// expect: UNSAFE (deref)
#include <stdio.h>

int main(void) { printf("%d of %d\n", 1); }
