// expect: UNSAFE (deref)
// Only the most negative numbers need a twelfth byte.
#include <stdio.h>

int nondet_int(void);

int main(void) {
  char text[11];
  sprintf(text, "%d", nondet_int());
}
