// options: --check termination --malloc-never-fails
// expect: UNSAFE (termination)
#include <stdlib.h>
int main(void) { for (;;) { char *p = malloc(1); *p = 1; free(p); } }
