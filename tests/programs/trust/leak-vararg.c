// options: --check leak
// expect: UNSAFE (leak)
#include <stdlib.h>
static void sink(int n, ...) {}
int main(void) { sink(1, malloc(1)); exit(0); }
