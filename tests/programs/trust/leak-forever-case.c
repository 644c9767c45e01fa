// options: --check leak
// expect: UNSAFE (leak)
#include <stdlib.h>
int main(void) { int k = 1; switch (k) { case 1:; char *p = malloc(1); (void)p; break; default: break; } for (;;) {} }
