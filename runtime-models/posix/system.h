/* What the models of system calls share. A call into another file would reach the program's own definition of that name. */
#ifndef KINDUCT_SYSTEM_H
#define KINDUCT_SYSTEM_H

#include "../common.h"
#include "linux.h"

/* Linux's limits. Under them `descriptor + 1` fits, and so does any time in nanoseconds. */
#define LAST_DESCRIPTOR (INT_MAX - 64)
#define LAST_PROCESS (INT_MAX > 0x400000 ? 0x400000 : INT_MAX)
#define LAST_SECOND 9223372035LL
#define NANOSECONDS 1000000000L

static inline int fail_with(int code) {
  errno = code;
  return -1;
}

static inline void *null_with(int code) {
  errno = code;
  return NULL;
}

static inline int64_t any_between(int64_t low, int64_t high) {
  int64_t value = (int64_t)__kinduct_any_long_long();
  __kinduct_assume((low <= value) & (value <= high));
  return value;
}

static inline int any_status(void) { return system_fails() ? -1 : 0; }

static inline _Bool descriptor_fails(int descriptor) {
  if (descriptor >= 0) return system_fails();
  errno = LINUX_EBADF;
  return 1;
}

static inline int status_of_descriptor(int descriptor) { return descriptor_fails(descriptor) ? -1 : 0; }

static inline int status_of_path(const char *path) {
  check_string(path);
  return any_status();
}

/* Devices such as /dev/null report 0, whatever was asked for. */
static inline int64_t seek(int descriptor, int64_t largest) {
  return descriptor_fails(descriptor) ? -1 : any_between(0, largest);
}

static inline int any_descriptor(void) { return any_int_between(0, LAST_DESCRIPTOR); }

static inline int new_descriptor(void) { return system_fails() ? -1 : any_descriptor(); }

static inline int new_descriptor_pair(int *pair) {
  if (system_fails()) return -1;
  int first = any_descriptor(), second = any_descriptor();
  __kinduct_assume(first < second);
  pair[0] = first;
  pair[1] = second;
  return 0;
}

/* For bytes that the system reads and that have no padding. */
static inline void check_input(const void *start, size_t size) {
  check_readable(start, size);
  __kinduct_check_written(start, size);
}

static inline void note_input(void) { __kinduct_note("Input is any bytes, and may end or fail at any point."); }
static inline void note_output(void) { __kinduct_note("Output is discarded, and may fail."); }

static inline ssize_t receive_bytes(int descriptor, void *buffer, size_t size) {
  note_input();
  if (descriptor_fails(descriptor)) return -1;
  size_t count = any_size_between(0, smaller(size, PTRDIFF_MAX));
  if (count > 0) __kinduct_havoc(buffer, count);
  return (ssize_t)count;
}

static inline ssize_t send_bytes(int descriptor, const void *buffer, size_t size) {
  note_output();
  check_input(buffer, size);
  return descriptor_fails(descriptor) ? -1 : (ssize_t)any_size_between(0, smaller(size, PTRDIFF_MAX));
}

/* Fills the buffers in turn, and stops at the first that it does not fill. */
static inline ssize_t receive_scattered(int descriptor, const IoVector *parts, size_t count) {
  note_input();
  if (count > LINUX_IOV_MAX) return fail_with(EINVAL);
  if (descriptor_fails(descriptor)) return -1;
  size_t total = 0;
  for (size_t i = 0; i < count; i++) {
    size_t size = any_size_between(0, smaller(parts[i].size, PTRDIFF_MAX - total));
    if (size > 0) __kinduct_havoc(parts[i].start, size);
    total += size;
    if (size < parts[i].size) break;
  }
  return (ssize_t)total;
}

static inline ssize_t send_gathered(int descriptor, const IoVector *parts, size_t count) {
  note_output();
  if (count > LINUX_IOV_MAX) return fail_with(EINVAL);
  size_t total = 0;
  for (size_t i = 0; i < count; i++) {
    check_input(parts[i].start, parts[i].size);
    total += smaller(parts[i].size, PTRDIFF_MAX - total);
  }
  return descriptor_fails(descriptor) ? -1 : (ssize_t)any_size_between(0, total);
}

/* Returns an error number. A failure may leave part of a name behind. */
static inline int give_name(char *buffer, size_t size, size_t longest) {
  if (system_fails()) {
    __kinduct_havoc(buffer, any_size_between(0, smaller(size, longest + 1)));
    return errno;
  }
  if (size == 0) return errno = ERANGE;
  write_any_string(buffer, any_size_between(0, smaller(size - 1, longest)));
  return 0;
}

/* What a fortified twin does first: glibc ends the program where the size is above the one that the compiler saw. */
static inline void check_capacity(size_t size, size_t capacity) {
  __kinduct_check(size <= capacity, "deref", "the buffer is shorter than the given size");
  if (size > capacity) __kinduct_halt();
}

#endif
