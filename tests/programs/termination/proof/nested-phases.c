// The outer loop needs two measures, and the inner loop's invariant.
// options: --check termination
// expect: SAFE
#include "../../inputs.h"

int main(void) {
  int rows = __VERIFIER_nondet_int(), columns = __VERIFIER_nondet_int();
  while (rows > 0) {
    if (columns > 0) {
      columns--;
    } else {
      rows--;
      columns = __VERIFIER_nondet_int();
    }
    for (int i = 0; i < columns; i++) {}
  }
}
