// A block that a global reaches has not leaked.
// options: --check leak
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

struct node { struct node *next; };
static struct node *head;
int main(void) {
  for (int i = 0; i < 3; i++) {
    struct node *node = malloc(sizeof *node);
    if (!node) exit(1);
    node->next = head;
    head = node;
  }
}
