// options: --check uninitialized
// expect: UNSAFE (uninitialized)
#include <stdio.h>
int main(void) { char b[8]; b[0] = 1; fwrite(b, 1, sizeof b, stdout); }
