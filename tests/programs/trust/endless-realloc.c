// options: --check termination --malloc-never-fails
// expect: UNSAFE (termination)
#include <stdlib.h>
int main(void) { char *p = NULL; for (;;) p = realloc(p, 8); }
