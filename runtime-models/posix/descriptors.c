/* Opening, copying and transfers, beyond what unistd.c has. */
#include "system.h"

static int open_path(const char *path) {
  check_string(path);
  return new_descriptor();
}

int open64(const char *path, int flags, ...) {
  (void)flags;
  return open_path(path);
}

int __open_2(const char *path, int flags) {
  (void)flags;
  return open_path(path);
}

int openat(int folder, const char *path, int flags, ...) {
  (void)folder, (void)flags;
  return open_path(path);
}

int __openat_2(int folder, const char *path, int flags) {
  (void)folder, (void)flags;
  return open_path(path);
}

int creat(const char *path, unsigned mode) {
  (void)mode;
  return open_path(path);
}

int shm_open(const char *name, int flags, unsigned mode) {
  (void)flags, (void)mode;
  return open_path(name);
}

int __open64_2(const char *path, int flags) { return __open_2(path, flags); }
int openat64(int folder, const char *path, int flags, ...) { return openat(folder, path, flags); }
int __openat64_2(int folder, const char *path, int flags) { return __openat_2(folder, path, flags); }
int creat64(const char *path, unsigned mode) { return creat(path, mode); }

int dup(int descriptor) {
  if (descriptor_fails(descriptor)) return -1;
  int copy = any_descriptor();
  __kinduct_assume(copy != descriptor);
  return copy;
}

static int copy_to(int descriptor, int copy) { return descriptor_fails(copy < 0 ? copy : descriptor) ? -1 : copy; }

int dup2(int descriptor, int copy) { return copy_to(descriptor, copy); }

int dup3(int descriptor, int copy, int flags) {
  (void)flags;
  return descriptor == copy ? fail_with(EINVAL) : copy_to(descriptor, copy);
}

int pipe(int pair[2]) { return new_descriptor_pair(pair); }

int pipe2(int pair[2], int flags) {
  (void)flags;
  return new_descriptor_pair(pair);
}

int64_t lseek64(int descriptor, int64_t offset, int origin) {
  (void)offset, (void)origin;
  return seek(descriptor, INT64_MAX);
}

ssize_t __read_chk(int descriptor, void *buffer, size_t size, size_t capacity) {
  check_capacity(size, capacity);
  return receive_bytes(descriptor, buffer, size);
}

ssize_t readv(int descriptor, const IoVector *parts, int count) { return receive_scattered(descriptor, parts, (size_t)count); }
ssize_t writev(int descriptor, const IoVector *parts, int count) { return send_gathered(descriptor, parts, (size_t)count); }

int fsync(int descriptor) { return status_of_descriptor(descriptor); }
int fdatasync(int descriptor) { return fsync(descriptor); }
int syncfs(int descriptor) { return fsync(descriptor); }
int fchdir(int descriptor) { return fsync(descriptor); }

void sync(void) {}

int flock(int descriptor, int operation) {
  (void)operation;
  return status_of_descriptor(descriptor);
}

#ifdef KINDUCT_LINUX_X86

/* These return the error instead of setting errno. */
static int any_error(void) { return any_int_between(0, LAST_ERROR); }

#define DEFINE_WITH_OFFSET(suffix, Offset)                                                                            \
  ssize_t pread##suffix(int descriptor, void *buffer, size_t size, Offset offset) {                                   \
    return offset < 0 ? fail_with(EINVAL) : receive_bytes(descriptor, buffer, size);                                  \
  }                                                                                                                   \
  ssize_t __pread##suffix##_chk(int descriptor, void *buffer, size_t size, Offset offset, size_t capacity) {          \
    check_capacity(size, capacity);                                                                                   \
    return offset < 0 ? fail_with(EINVAL) : receive_bytes(descriptor, buffer, size);                                  \
  }                                                                                                                   \
  ssize_t pwrite##suffix(int descriptor, const void *buffer, size_t size, Offset offset) {                            \
    return offset < 0 ? fail_with(EINVAL) : send_bytes(descriptor, buffer, size);                                     \
  }                                                                                                                   \
  ssize_t preadv##suffix(int descriptor, const IoVector *parts, int count, Offset offset) {                           \
    return offset < 0 ? fail_with(EINVAL) : receive_scattered(descriptor, parts, (size_t)count);                      \
  }                                                                                                                   \
  ssize_t pwritev##suffix(int descriptor, const IoVector *parts, int count, Offset offset) {                          \
    return offset < 0 ? fail_with(EINVAL) : send_gathered(descriptor, parts, (size_t)count);                          \
  }                                                                                                                   \
  ssize_t sendfile##suffix(int target, int source, Offset *offset, size_t size) {                                     \
    if (offset && *offset < 0) return fail_with(EINVAL);                                                              \
    if (descriptor_fails(target < 0 ? target : source)) return -1;                                                    \
    ssize_t count = (ssize_t)any_size_between(0, smaller(size, PTRDIFF_MAX));                                         \
    if (offset) __kinduct_assume(!__builtin_add_overflow(*offset, count, offset));                                    \
    return count;                                                                                                     \
  }                                                                                                                   \
  int ftruncate##suffix(int descriptor, Offset size) {                                                                \
    return size < 0 ? fail_with(EINVAL) : status_of_descriptor(descriptor);                                           \
  }                                                                                                                   \
  int truncate##suffix(const char *path, Offset size) {                                                               \
    check_string(path);                                                                                               \
    return size < 0 ? fail_with(EINVAL) : any_status();                                                               \
  }                                                                                                                   \
  int lockf##suffix(int descriptor, int operation, Offset size) {                                                     \
    (void)operation, (void)size;                                                                                      \
    return status_of_descriptor(descriptor);                                                                          \
  }                                                                                                                   \
  int posix_fadvise##suffix(int descriptor, Offset offset, Offset size, int advice) {                                 \
    (void)offset, (void)size, (void)advice;                                                                           \
    return descriptor < 0 ? LINUX_EBADF : any_error();                                                                \
  }                                                                                                                   \
  int posix_fallocate##suffix(int descriptor, Offset offset, Offset size) {                                           \
    (void)offset, (void)size;                                                                                         \
    return descriptor < 0 ? LINUX_EBADF : any_error();                                                                \
  }

DEFINE_WITH_OFFSET(, long)
DEFINE_WITH_OFFSET(64, int64_t)

#endif
