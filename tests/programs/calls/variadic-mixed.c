// Doubles and pointers as variable arguments, on the 32-bit stack.
// options: --data-model ILP32
// expect: SAFE
#include <stdarg.h>
#include "../inputs.h"

static double scale(int unused, ...) {
  va_list args;
  va_start(args, unused);
  double value = va_arg(args, double);
  int *factor = va_arg(args, int *);
  va_end(args);
  return value * *factor;
}
int main(void) {
  int factor = 4;
  assert(scale(0, 1.5, &factor) == 6.0);
}
