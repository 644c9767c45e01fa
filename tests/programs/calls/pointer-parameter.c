// A parameter of the entry function points to an object of its type.
// options: --function swap
// expect: SAFE
#include "../inputs.h"

struct pair { int left, right; };
void swap(struct pair *pair) {
  int left = pair->left;
  *pair = (struct pair){pair->right, left};
  assert(pair->right == left);
}
