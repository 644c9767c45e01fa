#include "common.h"

static void *refuse(int code) {
  errno = code;
  return NULL;
}

static void *allocate(size_t size) { return __kinduct_allocation_fails() ? refuse(ENOMEM) : __kinduct_allocate(size); }

void *malloc(size_t size) { return allocate(size); }

void free(void *block) { __kinduct_release(block); }

void *calloc(size_t count, size_t size) {
  size_t total;
  if (__builtin_mul_overflow(count, size, &total) || __kinduct_allocation_fails()) return refuse(ENOMEM);
  return __kinduct_allocate_zeroed(total);
}

void *realloc(void *block, size_t size) {
  if (!block) return allocate(size);
  /* C leaves a size of zero to the library. This is glibc's choice. */
  if (size == 0) {
    __kinduct_release(block);
    return NULL;
  }
  if (__kinduct_allocation_fails()) return refuse(ENOMEM);
  void *moved = __kinduct_allocate_copy(block, size);
  __kinduct_release(block);
  return moved;
}

void *reallocarray(void *block, size_t count, size_t size) {
  size_t total;
  return __builtin_mul_overflow(count, size, &total) ? refuse(ENOMEM) : realloc(block, total);
}

static _Bool is_power_of_two(size_t value) { return value != 0 && (value & (value - 1)) == 0; }

static void *allocate_aligned(size_t alignment, size_t size) {
  void *block = allocate(size);
  __kinduct_align(block, alignment);
  return block;
}

void *aligned_alloc(size_t alignment, size_t size) {
  /* glibc rejects such an alignment from 2.38 on, and rounds it up before. */
  if (!is_power_of_two(alignment) && __kinduct_any_bool()) return refuse(EINVAL);
  return allocate_aligned(alignment, size);
}

void *memalign(size_t alignment, size_t size) { return aligned_alloc(alignment, size); }

int posix_memalign(void **result, size_t alignment, size_t size) {
  if (!is_power_of_two(alignment) || alignment < sizeof(void *)) return EINVAL;
  void *block = allocate_aligned(alignment, size);
  if (!block) return ENOMEM;
  *result = block;
  return 0;
}
