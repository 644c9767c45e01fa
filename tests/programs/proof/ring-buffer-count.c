// The count is the distance between the two ends, modulo the capacity.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  unsigned head = 0, tail = 0, count = 0;
  while (__VERIFIER_nondet_bool()) {
    if (__VERIFIER_nondet_bool()) {
      if (count < 1000) head = head == 999 ? 0 : head + 1, count++;
    } else if (count > 0) {
      tail = tail == 999 ? 0 : tail + 1, count--;
    }
  }
  assert(count != 0 || head == tail);
}
