#include <assert.h>
#ifndef BROKEN
#define BROKEN 0
#endif
int main(void) {
  int a[10000];
  for (int i = 0; i < 10000; i++) a[i] = i == 7000 ? 5 + BROKEN : 5;
  for (int i = 0; i < 10000; i++) assert(a[i] == 5);
}
