// expect: UNSAFE (deref)
#include <stddef.h>
#include <stdint.h>
static volatile long sink;
typedef int vector __attribute__((vector_size(16)));
int main(void) {
  struct { vector v; int after[4]; } s = {{1, 2, 3, 4}};
  int i = 4;
  s.v[i]++;
}
