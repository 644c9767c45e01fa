// The room that is left outlasts the records that are left.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  int size = __VERIFIER_nondet_int(), header = __VERIFIER_nondet_int(), records = __VERIFIER_nondet_int();
  if (size < 0 || size > 100000000 || header < 0 || header > size || records < 0 || records > 10000000) return 0;
  if (size - header < 6 * records) return 0;
  int at = header;
  for (int i = 0; i < records; i++) {
    assert(at + 5 < size);
    at += 6;
  }
}
