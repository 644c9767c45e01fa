// expect: SAFE
#include <assert.h>
#include <stdarg.h>
struct __attribute__((aligned(32))) row { double cells[4]; };
static void take(int count, ...) {
  va_list list;
  va_start(list, count);
  assert(va_arg(list, int) == 1 && va_arg(list, __int128) == 2 && va_arg(list, int) == 3);
  assert(va_arg(list, struct row).cells[3] == 4);
}
int main(void) { take(4, 1, (__int128)2, 3, (struct row){{[3] = 4}}); }
