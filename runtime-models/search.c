#include "common.h"

typedef int (*Comparison)(const void *, const void *);

/* Insertion sort has the simplest loops, and it is stable like glibc's merge sort. */
void qsort(void *base, size_t count, size_t size, Comparison compare) {
  __kinduct_note("qsort keeps equal elements in order, and compares only neighbours.");
  char *spare = __builtin_alloca(size);
  for (size_t sorted = 1; sorted < count; sorted++) {
    for (size_t i = sorted; i > 0; i--) {
      char *left = (char *)base + (i - 1) * size, *right = (char *)base + i * size;
      if (compare(left, right) <= 0) break;
      __builtin_memcpy(spare, left, size);
      __builtin_memcpy(left, right, size);
      __builtin_memcpy(right, spare, size);
    }
  }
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
