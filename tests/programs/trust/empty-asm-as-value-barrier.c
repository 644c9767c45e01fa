// expect: SAFE
#include <assert.h>
unsigned nondet_uint(void);
int main(void) {
  unsigned index = nondet_uint(), before = index;
  __asm__ __volatile__("" : "+r"(index));
  assert(index == before);
}
