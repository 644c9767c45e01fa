// A word of the struct holds parts of both pointers.
// expect: SAFE
#include "../inputs.h"

struct __attribute__((packed)) Pair {
  char tag;
  int *left, *right;
};
int one = 1, two = 2;

int main(void) {
  struct Pair first = {0, &one, &two}, second, third;
  second = first;
  third = second;
  assert(*third.left == 1 && *third.right == 2);
}
