// Needs an equation of degree four, which no condition of the program states.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  unsigned n = __VERIFIER_nondet_uint(), cubes = 0;
  for (unsigned i = 0; i < n; i++) cubes += i * i * i;
  assert(4 * cubes == n * n * (n - 1) * (n - 1));
}
