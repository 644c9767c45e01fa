// expect: UNSAFE (assertion)
#include <assert.h>
#include <stdlib.h>
int main(void) {
  char *old = malloc(4), *grown = old ? realloc(old, 8) : NULL;
  assert(!grown || grown != old);
}
