/* A mapping is a heap block of whole pages. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

#define MAP_FAILED ((void *)-1)

static size_t whole_pages(size_t size) { return (size + PAGE_BYTES - 1) & ~(size_t)(PAGE_BYTES - 1); }

static void note_protection(int protection) {
  if (!(protection & LINUX_PROT_WRITE)) __kinduct_note("Mapped memory may be read and written whatever its protection.");
}

static void *refuse(int code) {
  errno = code;
  return MAP_FAILED;
}

static void *at_page(void *start) {
  __kinduct_align(start, PAGE_BYTES);
  return start;
}

static void *map(size_t size, int protection, int flags, int descriptor, int64_t offset) {
  if (flags & LINUX_MAP_FIXED) __kinduct_unsupported("mmap() with MAP_FIXED");
  if (size == 0 || offset % PAGE_BYTES != 0) return refuse(EINVAL);
  if (size > PTRDIFF_MAX - PAGE_BYTES) return refuse(ENOMEM);
  __kinduct_note("A mapping counts as a heap block: it can leak, and free would accept it.");
  note_protection(protection);
  if (flags & LINUX_MAP_ANONYMOUS) return system_fails() ? MAP_FAILED : at_page(__kinduct_allocate_zeroed(whole_pages(size)));
  if (descriptor_fails(descriptor)) return MAP_FAILED;
  __kinduct_note("A mapped file holds any bytes to the end of the mapping, and they change only through that mapping.");
  void *start = __kinduct_allocate(whole_pages(size));
  __kinduct_havoc(start, whole_pages(size));
  return at_page(start);
}

void *mmap(void *hint, size_t size, int protection, int flags, int descriptor, long offset) {
  (void)hint;
  return map(size, protection, flags, descriptor, offset);
}

void *mmap64(void *hint, size_t size, int protection, int flags, int descriptor, int64_t offset) {
  (void)hint;
  return map(size, protection, flags, descriptor, offset);
}

int munmap(void *start, size_t size) {
  if (size == 0 || start == MAP_FAILED) return fail_with(EINVAL);
  _Bool is_whole = __kinduct_bytes_left(start) == whole_pages(size) && __kinduct_bytes_left((void *)((uintptr_t)start - 1)) == 0;
  if (!is_whole) __kinduct_unsupported("munmap() of anything but one whole live mapping");
  __kinduct_release(start);
  return 0;
}

int mprotect(void *start, size_t size, int protection) {
  (void)start, (void)size;
  note_protection(protection);
  return any_status();
}

int msync(void *start, size_t size, int flags) {
  (void)start, (void)size, (void)flags;
  return any_status();
}

/* The advice up to MADV_WILLNEED only concerns speed. */
int madvise(void *start, size_t size, int advice) {
  (void)start, (void)size;
  if (advice > LINUX_MADV_WILLNEED) __kinduct_unsupported("advice to madvise() that may change memory");
  return any_status();
}

int posix_madvise(void *start, size_t size, int advice) {
  (void)start, (void)size, (void)advice;
  return any_int_between(0, LAST_ERROR);
}

int mlock(const void *start, size_t size) {
  (void)start, (void)size;
  return any_status();
}

int munlock(const void *start, size_t size) { return mlock(start, size); }

int mlockall(int flags) {
  (void)flags;
  return any_status();
}

int munlockall(void) { return any_status(); }

#endif
