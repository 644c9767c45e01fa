// A ring with back links, embedded in its items, of any length. Items are moved to the front, and all are freed.
// options: --check default,leak --malloc-never-fails
// expect: SAFE
#include <stdlib.h>
#include "../inputs.h"

struct link { struct link *next, *back; };
struct item { int key; struct link link; };
#define ITEM(at) ((struct item *)((char *)(at) - (size_t)&((struct item *)0)->link))

static struct link ring = {&ring, &ring};

static void put_first(struct link *at) {
  at->next = ring.next;
  at->back = &ring;
  ring.next->back = at;
  ring.next = at;
}

static void take(struct link *at) {
  at->back->next = at->next;
  at->next->back = at->back;
}

int main(void) {
  while (__VERIFIER_nondet_int()) {
    struct item *item = malloc(sizeof *item);
    item->key = __VERIFIER_nondet_int();
    put_first(&item->link);
    for (struct link *at = ring.back; at != &ring; at = at->back)
      if (ITEM(at)->key == 7) {
        take(at);
        put_first(at);
        break;
      }
  }
  while (ring.back != &ring) {
    struct link *last = ring.back;
    take(last);
    free(ITEM(last));
  }
}
