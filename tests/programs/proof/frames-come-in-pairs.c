// Needs the order of the nodes in a list of any length: each header is followed by its payload.
// options: --malloc-never-fails
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

struct frame { struct frame *next; enum { HEADER, PAYLOAD, IDLE } kind; };

int main(void) {
  struct frame *first = 0;
  while (__VERIFIER_nondet_int()) {
    struct frame *frame = malloc(sizeof *frame);
    if (__VERIFIER_nondet_int()) frame->kind = PAYLOAD;
    else frame->kind = first && first->kind == PAYLOAD ? HEADER : IDLE;
    frame->next = first;
    first = frame;
  }
  for (struct frame *at = first; at; at = at->next)
    if (at->kind == HEADER) assert(at->next && at->next->kind == PAYLOAD);
}
