// Updates in place need facts about an array as it was before a loop.
// expect: SAFE
#include "../inputs.h"

#define SIZE 65536
static unsigned char plain[SIZE], masked[SIZE];
int main(void) {
  unsigned char key = __VERIFIER_nondet_uchar();
  for (unsigned i = 0; i < SIZE; i++) masked[i] = plain[i] = __VERIFIER_nondet_uchar();
  for (unsigned i = 0; i < SIZE; i++) masked[i] ^= key;
  for (unsigned i = 0; i < SIZE; i++) masked[i] ^= key;
  for (unsigned i = 0; i < SIZE; i++) assert(masked[i] == plain[i]);
}
