// options: --check nan
// expect: UNSAFE (nan)
#include <assert.h>
#include <math.h>
int main(void) { double _Complex a = 0, b = 0, c = a / b; assert(!isnan(__real__ c)); }
