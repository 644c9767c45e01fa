/* The stat family. A file's status is anything that Linux can report, and two calls need not agree. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

#define IS_FRACTION(time) IN_RANGE((time).fraction, 0, NANOSECONDS - 1)

#define DEFINE_STAT(Status, stat, lstat, fstat, fstatat)                                                              \
  static int describe_##Status(Status *status) {                                                                      \
    __kinduct_havoc(status, sizeof *status);                                                                          \
    __kinduct_assume((status->size >= 0) & (status->blocks >= 0) & (status->block_size > 0) & (status->mode <= 0xffff)); \
    __kinduct_assume(IS_FRACTION(status->accessed) & IS_FRACTION(status->modified) & IS_FRACTION(status->changed));   \
    return 0;                                                                                                         \
  }                                                                                                                   \
  static int path_##Status(const char *path, Status *status) {                                                        \
    return status_of_path(path) ? -1 : describe_##Status(status);                                                     \
  }                                                                                                                   \
  static int descriptor_##Status(int descriptor, Status *status) {                                                    \
    return descriptor_fails(descriptor) ? -1 : describe_##Status(status);                                             \
  }                                                                                                                   \
  int stat(const char *path, Status *status) { return path_##Status(path, status); }                                  \
  int lstat(const char *path, Status *status) { return path_##Status(path, status); }                                 \
  int fstat(int descriptor, Status *status) { return descriptor_##Status(descriptor, status); }                       \
  int fstatat(int folder, const char *path, Status *status, int flags) {                                              \
    (void)folder, (void)flags;                                                                                        \
    return path_##Status(path, status);                                                                               \
  }

/* What the headers of glibc before 2.33 call. */
#define DEFINE_VERSIONED(Status, suffix)                                                                              \
  int __xstat##suffix(int version, const char *path, Status *status) {                                                \
    (void)version;                                                                                                    \
    return path_##Status(path, status);                                                                               \
  }                                                                                                                   \
  int __lxstat##suffix(int version, const char *path, Status *status) { return __xstat##suffix(version, path, status); } \
  int __fxstat##suffix(int version, int descriptor, Status *status) {                                                 \
    (void)version;                                                                                                    \
    return descriptor_##Status(descriptor, status);                                                                   \
  }                                                                                                                   \
  int __fxstatat##suffix(int version, int folder, const char *path, Status *status, int flags) {                      \
    (void)version, (void)folder, (void)flags;                                                                         \
    return path_##Status(path, status);                                                                               \
  }

DEFINE_STAT(FileStatus, stat, lstat, fstat, fstatat)
DEFINE_STAT(LargeFileStatus, stat64, lstat64, fstat64, fstatat64)
DEFINE_STAT(FileStatusTime64, __stat64_time64, __lstat64_time64, __fstat64_time64, __fstatat64_time64)
DEFINE_VERSIONED(FileStatus, )
DEFINE_VERSIONED(LargeFileStatus, 64)

unsigned gnu_dev_major(uint64_t device) { return (unsigned)((device >> 8 & 0xfff) | (device >> 32 & 0xfffff000)); }
unsigned gnu_dev_minor(uint64_t device) { return (unsigned)((device & 0xff) | (device >> 12 & 0xffffff00)); }

uint64_t gnu_dev_makedev(unsigned major, unsigned minor) {
  return (major & 0xfffull) << 8 | (major & 0xfffff000ull) << 32 | (minor & 0xffull) | (minor & 0xffffff00ull) << 12;
}

static int describe_file_system(int failure, void *status, size_t size) {
  if (!failure) __kinduct_havoc(status, size);
  return failure;
}

int statvfs(const char *path, void *status) {
  return describe_file_system(status_of_path(path), status, FILE_SYSTEM_STATUS_SIZE);
}

int statvfs64(const char *path, void *status) {
  return describe_file_system(status_of_path(path), status, LARGE_FILE_SYSTEM_STATUS_SIZE);
}

int fstatvfs(int descriptor, void *status) {
  return describe_file_system(status_of_descriptor(descriptor), status, FILE_SYSTEM_STATUS_SIZE);
}

int fstatvfs64(int descriptor, void *status) {
  return describe_file_system(status_of_descriptor(descriptor), status, LARGE_FILE_SYSTEM_STATUS_SIZE);
}

#endif
