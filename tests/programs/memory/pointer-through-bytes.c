// A pointer keeps its object when it is copied byte by byte.
// expect: SAFE
#include "../inputs.h"

int main(void) {
  int value = 4, *from = &value, *to;
  for (unsigned i = 0; i < sizeof from; i++) ((char *)&to)[i] = ((char *)&from)[i];
  assert(*to == 4);
}
