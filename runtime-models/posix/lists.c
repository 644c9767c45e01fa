/* The linear search and the queues of <search.h>. */
#include "system.h"

typedef int (*Comparison)(const void *, const void *);

void *lfind(const void *key, const void *elements, size_t *count, size_t size, Comparison compare) {
  for (size_t i = 0; i < *count; i++)
    if (compare(key, (const char *)elements + i * size) == 0) return (char *)elements + i * size;
  return NULL;
}

void *lsearch(const void *key, void *elements, size_t *count, size_t size, Comparison compare) {
  void *found = lfind(key, elements, count, size, compare);
  return found ? found : __builtin_memcpy((char *)elements + (*count)++ * size, key, size);
}

typedef struct Link {
  struct Link *next, *previous;
} Link;

void insque(Link *link, Link *previous) {
  Link *next = previous ? previous->next : NULL;
  if (previous) previous->next = link;
  if (next) next->previous = link;
  link->next = next;
  link->previous = previous;
}

void remque(Link *link) {
  Link *next = link->next, *previous = link->previous;
  if (next) next->previous = previous;
  if (previous) previous->next = next;
}
