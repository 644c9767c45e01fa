// A function without a body may call what it is given.
// expect: UNKNOWN
#include "../inputs.h"

static int calls;
static void count(void) { calls++; }
void on_tick(void (*handler)(void));
int main(void) {
  on_tick(count);
  assert(calls == 0);
}
