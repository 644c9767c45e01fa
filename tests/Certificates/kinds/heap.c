#include <assert.h>
#ifndef BROKEN
#define BROKEN 0
#endif
#include <stdlib.h>
int nondet_int(void);
struct node {
  struct node *next;
  int value;
};
int main(void) {
  struct node *head = 0;
  while (nondet_int()) {
    struct node *added = malloc(sizeof *added);
    if (!added) return 0;
    added->value = head ? 1 : 1 + BROKEN;
    added->next = head;
    head = added;
  }
  for (; head; head = head->next) assert(head->value == 1);
}
