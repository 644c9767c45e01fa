/* Changes to the file system, which has no contents: each checks its paths, and may fail. */
#include "system.h"

static int status_of_paths(const char *first, const char *second) {
  check_string(first);
  return status_of_path(second);
}

int unlink(const char *path) { return status_of_path(path); }
int rmdir(const char *path) { return unlink(path); }
int chdir(const char *path) { return unlink(path); }
int chroot(const char *path) { return unlink(path); }
int shm_unlink(const char *path) { return unlink(path); }

int access(const char *path, int mode) {
  (void)mode;
  return status_of_path(path);
}

int eaccess(const char *path, int mode) { return access(path, mode); }
int euidaccess(const char *path, int mode) { return access(path, mode); }
int mkdir(const char *path, int mode) { return access(path, mode); }
int mkfifo(const char *path, int mode) { return access(path, mode); }
int chmod(const char *path, int mode) { return access(path, mode); }
int lchmod(const char *path, int mode) { return access(path, mode); }

int unlinkat(int folder, const char *path, int flags) {
  (void)folder, (void)flags;
  return status_of_path(path);
}

int mkdirat(int folder, const char *path, int flags) { return unlinkat(folder, path, flags); }
int mkfifoat(int folder, const char *path, int flags) { return unlinkat(folder, path, flags); }

int faccessat(int folder, const char *path, int mode, int flags) {
  (void)folder, (void)mode, (void)flags;
  return status_of_path(path);
}

int fchmodat(int folder, const char *path, int mode, int flags) { return faccessat(folder, path, mode, flags); }

int mknod(const char *path, unsigned mode, uint64_t device) {
  (void)mode, (void)device;
  return status_of_path(path);
}

int chown(const char *path, unsigned user, unsigned group) {
  (void)user, (void)group;
  return status_of_path(path);
}

int lchown(const char *path, unsigned user, unsigned group) { return chown(path, user, group); }

int fchownat(int folder, const char *path, unsigned user, unsigned group, int flags) {
  (void)folder, (void)user, (void)group, (void)flags;
  return status_of_path(path);
}

int fchown(int descriptor, unsigned user, unsigned group) {
  (void)user, (void)group;
  return status_of_descriptor(descriptor);
}

int fchmod(int descriptor, unsigned mode) {
  (void)mode;
  return status_of_descriptor(descriptor);
}

int link(const char *from, const char *to) { return status_of_paths(from, to); }
int symlink(const char *from, const char *to) { return link(from, to); }

int symlinkat(const char *from, int folder, const char *to) {
  (void)folder;
  return status_of_paths(from, to);
}

int linkat(int from_folder, const char *from, int to_folder, const char *to, int flags) {
  (void)from_folder, (void)to_folder, (void)flags;
  return status_of_paths(from, to);
}

int renameat(int from_folder, const char *from, int to_folder, const char *to) {
  (void)from_folder, (void)to_folder;
  return status_of_paths(from, to);
}

unsigned umask(unsigned mask) {
  static _Bool is_set;
  static unsigned current;
  unsigned old = is_set ? current : (unsigned)any_int_between(0, 0777);
  is_set = 1;
  current = mask & 0777;
  return old;
}

#ifdef KINDUCT_LINUX_X86

#define DEFINE_SET_TIMES(suffix, prefix, Seconds, Timespec, Timeval)                                                  \
  int prefix##utime##suffix(const char *path, const Seconds times[2]) {                                               \
    if (times) check_input(times, 2 * sizeof *times);                                                                 \
    return status_of_path(path);                                                                                      \
  }                                                                                                                   \
  int prefix##utimes##suffix(const char *path, const Timeval times[2]) {                                              \
    if (times) check_input(times, 2 * sizeof *times);                                                                 \
    return status_of_path(path);                                                                                      \
  }                                                                                                                   \
  int prefix##utimensat##suffix(int folder, const char *path, const Timespec times[2], int flags) {                   \
    (void)folder, (void)flags;                                                                                        \
    if (times) check_readable(times, 2 * sizeof *times);                                                              \
    return status_of_path(path);                                                                                      \
  }                                                                                                                   \
  int prefix##futimens##suffix(int descriptor, const Timespec times[2]) {                                             \
    if (times) check_readable(times, 2 * sizeof *times);                                                              \
    return status_of_descriptor(descriptor);                                                                          \
  }

DEFINE_SET_TIMES(, , long, Time, Time)
DEFINE_SET_TIMES(64, __, int64_t, Time64, Timeval64)

#endif
