#include "common.h"

typedef int (*Comparison)(const void *, const void *);
typedef int (*ContextComparison)(const void *, const void *, void *);

/* Insertion sort has the simplest loops, and it is stable like glibc's merge sort. Other sorts move elements even where the
   array is in order, so all of it must be there. */
#define SORT(order)                                                                                                   \
  __kinduct_note("qsort keeps equal elements in order, and compares only neighbours.");                               \
  check_array(base, count, size);                                                                                     \
  char *spare = __builtin_alloca(size);                                                                               \
  for (size_t sorted = 1; sorted < count; sorted++) {                                                                 \
    for (size_t i = sorted; i > 0; i--) {                                                                             \
      char *left = (char *)base + (i - 1) * size, *right = (char *)base + i * size;                                   \
      if (order <= 0) break;                                                                                          \
      __builtin_memcpy(spare, left, size);                                                                            \
      __builtin_memmove(left, right, size);                                                                           \
      __builtin_memcpy(right, spare, size);                                                                           \
    }                                                                                                                 \
  }

void qsort(void *base, size_t count, size_t size, Comparison compare) { SORT(compare(left, right)) }

void qsort_r(void *base, size_t count, size_t size, ContextComparison compare, void *context) {
  SORT(compare(left, right, context))
}

void *bsearch(const void *key, const void *base, size_t count, size_t size, Comparison compare) {
  size_t low = 0, high = count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    char *element = (char *)base + middle * size;
    int order = compare(key, element);
    if (order == 0) return element;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return NULL;
}
