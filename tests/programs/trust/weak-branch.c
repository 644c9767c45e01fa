// expect: UNSAFE (assertion)
#include <assert.h>
extern void hook(void) __attribute__((weak));
int main(void) { if (hook) hook(); else assert(0); }
