// Two passes over the same cells agree turn by turn.
// expect: SAFE
#include "../inputs.h"

#define SIZE 100000
static int items[SIZE];
int main(void) {
  int wanted = 0, taken = 0;
  for (int i = 0; i < SIZE; i++) items[i] = __VERIFIER_nondet_int();
  for (int i = 0; i < SIZE; i++)
    if (items[i] > 0) wanted++;
  for (int i = 0; i < SIZE; i++)
    if (items[i] > 0) taken++;
  assert(taken == wanted);
}
