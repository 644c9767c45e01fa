// options: --check leak
// expect: UNSAFE (leak)
#include <stdlib.h>
#include <stdint.h>
unsigned bucket;
static void add(void) { char *p = malloc(32); bucket = (uintptr_t)p % 7; }
int main(void) { add(); }
