// options: --check uninitialized
// expect: UNSAFE (uninitialized)
#include <stdlib.h>
#include <stdio.h>
int main(void) { int *p = malloc(sizeof *p); if (!p) return 0; printf("%p\n", (void *)p); if (*p > 0) puts("positive"); free(p); }
