// There is nothing after the last argument.
// expect: UNSAFE (deref)
#include <stdarg.h>
#include "../inputs.h"

static int second(int unused, ...) {
  va_list args;
  va_start(args, unused);
  va_arg(args, int);
  return va_arg(args, int);
}
int main(void) { return second(0, 1); }
