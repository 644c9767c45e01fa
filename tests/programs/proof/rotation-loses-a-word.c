// The rotation stops one word short, so the checksums may differ.
// expect: UNSAFE (assertion)
#include "../inputs.h"

#define SIZE 2000
static unsigned words[SIZE];
static unsigned checksum(void) {
  unsigned sum = 0;
  for (int i = 0; i < SIZE; i++) sum ^= words[i];
  return sum;
}
int main(void) {
  for (int i = 0; i < SIZE; i++) words[i] = __VERIFIER_nondet_uint();
  unsigned before = checksum(), first = words[0];
  for (int i = 0; i < SIZE - 2; i++) words[i] = words[i + 1];
  words[SIZE - 1] = first;
  assert(checksum() == before);
}
