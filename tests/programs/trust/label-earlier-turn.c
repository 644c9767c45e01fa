// expect: UNSAFE (deref)
#include <stdlib.h>
int main(void) {
  int *kept = NULL, sum = 0;
  for (int i = 0; i < 2; i++) {
  again:;
    int x = i;
    if (kept) sum += *kept;
    kept = &x;
  }
  return sum;
}
