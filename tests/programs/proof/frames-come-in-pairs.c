// Needs the order of the nodes in a list of any length: each header is followed by its payload.
// options: --malloc-never-fails
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

struct frame { struct frame *next; enum { HEADER, PAYLOAD, IDLE } kind; };

static struct frame *push(struct frame *next, int kind) {
  struct frame *frame = malloc(sizeof *frame);
  frame->next = next;
  frame->kind = kind;
  return frame;
}

int main(void) {
  struct frame *first = 0;
  while (__VERIFIER_nondet_int())
    first = __VERIFIER_nondet_int() ? push(push(first, PAYLOAD), HEADER) : push(first, IDLE);
  for (struct frame *at = first; at; at = at->next)
    if (at->kind == HEADER) assert(at->next->kind == PAYLOAD);
}
