// expect: SAFE
#include <stdlib.h>
struct table { void (*destroy)(void *); };
static void keep(void *item) {}
int main(void) {
  struct table *table = malloc(sizeof *table);
  __CPROVER_assume(table != NULL);
  __CPROVER_assume(table->destroy == keep || table->destroy == NULL);
  if (table->destroy) table->destroy(NULL);
}
