// options: --check nan
// expect: UNSAFE (nan)
#include <assert.h>
#include <math.h>
int main(void) { const double total = 0.0; const int count = 0; double mean = total / count; assert(!isnan(mean)); }
