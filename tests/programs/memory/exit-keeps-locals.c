// exit does not end the locals.
// options: --check leak
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

int main(void) {
  void *held = malloc(1);
  exit(held == 0);
}
