// All cells but one are set, so a fact about an arbitrary cell must not be believed.
// expect: UNSAFE (assertion)
#include "../inputs.h"

#define SIZE 20000
static int cells[SIZE];
int main(void) {
  for (int i = 0; i < SIZE; i++)
    if (i != 12345) cells[i] = 42;
  for (int i = 0; i < SIZE; i++) assert(cells[i] == 42);
}
