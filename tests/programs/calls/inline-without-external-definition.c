// expect: UNSAFE (division)
// No spelling of inline makes an external definition, so a native build without optimization must supply one.
#include <kinduct.h>
inline int first(int x) { return x - 1; }
__inline int second(int x) { return first(x) - 1; }
__inline__ int third(int x) { return second(x) - 1; }
int main(void) { return 100 / third(nondet_uchar()); }
