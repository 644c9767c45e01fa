// The rotation drops the inner subtree.
// options: --check default,leak --malloc-never-fails
// expect: UNSAFE (leak)
#include <stdlib.h>
#include "../inputs.h"

struct tree { struct tree *left, *right; };

int main(void) {
  struct tree *root = 0;
  while (__VERIFIER_nondet_int()) {
    struct tree **place = &root;
    while (*place) place = __VERIFIER_nondet_int() ? &(*place)->left : &(*place)->right;
    *place = calloc(1, sizeof **place);
  }
  while (root) {
    struct tree *next = root->left;
    if (next) {
      root->left = 0;
      next->right = root;
    } else {
      next = root->right;
      free(root);
    }
    root = next;
  }
}
