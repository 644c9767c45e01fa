// The leak shows only after a run has left five nested loops.
// options: --check leak --malloc-never-fails
// expect: UNSAFE (leak)
#include <stdlib.h>
#include "../inputs.h"

struct item { struct item *next, *children; };

#define LEVEL(name, below) \
  static struct item *name(void) { \
    struct item *first = 0; \
    do { \
      struct item *item = malloc(sizeof *item); \
      item->children = below; \
      item->next = first; \
      first = item; \
    } while (__VERIFIER_nondet_int()); \
    return first; \
  }
LEVEL(words, 0) LEVEL(lines, words()) LEVEL(pages, lines()) LEVEL(books, pages()) LEVEL(shelves, books())

#define EACH(at, list) for (struct item *at = list, *next; at; next = at->next, free(at), at = next)

int main(void) {
  EACH(shelf, shelves()) EACH(book, shelf->children) EACH(page, book->children) EACH(line, page->children) {}
}
