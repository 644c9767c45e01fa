/* What a process can ask about itself and its machine. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

typedef struct {
  _Bool is_known;
  uint32_t value;
} Identity;

static Identity user, effective_user, group, effective_group;

/* The same at every call, until the program changes an identity. -1 is no one's. */
static uint32_t value_of(Identity *identity) {
  if (!identity->is_known) *identity = (Identity){1, (uint32_t)any_between(0, UINT32_MAX - 1)};
  return identity->value;
}

uint32_t getuid(void) { return value_of(&user); }
uint32_t geteuid(void) { return value_of(&effective_user); }
uint32_t getgid(void) { return value_of(&group); }
uint32_t getegid(void) { return value_of(&effective_group); }

static int set_effective(Identity *effective, uint32_t value) {
  if (value == UINT32_MAX) return fail_with(EINVAL);
  if (system_fails()) return -1;
  *effective = (Identity){1, value};
  return 0;
}

/* Only a privileged process changes its real identity too. */
static int set_both(Identity *real, Identity *effective, uint32_t value) {
  if (set_effective(effective, value) != 0) return -1;
  if (__kinduct_any_bool()) *real = *effective;
  return 0;
}

int seteuid(uint32_t value) { return set_effective(&effective_user, value); }
int setegid(uint32_t value) { return set_effective(&effective_group, value); }
int setuid(uint32_t value) { return set_both(&user, &effective_user, value); }
int setgid(uint32_t value) { return set_both(&group, &effective_group, value); }

int getgroups(int size, uint32_t *groups) {
  int count = any_int_between(0, 65536);
  if (size < 0 || (size > 0 && size < count)) return fail_with(EINVAL);
  if (size > 0) __kinduct_havoc(groups, (size_t)count * sizeof *groups);
  return count;
}

int __getgroups_chk(int size, uint32_t *groups, size_t capacity) {
  if (size > 0) check_capacity((size_t)size, capacity / sizeof *groups);
  return getgroups(size, groups);
}

int setgroups(size_t count, const uint32_t *groups) {
  if (count > 65536) return fail_with(EINVAL);
  check_input(groups, count * sizeof *groups);
  return any_status();
}

/* A process outside the caller's namespace is 0. */
int getppid(void) { return any_int_between(0, LAST_PROCESS); }
int getpgrp(void) { return getppid(); }

int getpgid(int process) {
  (void)process;
  return system_fails() ? -1 : any_int_between(0, LAST_PROCESS);
}

int getsid(int process) { return getpgid(process); }

int setsid(void) { return system_fails() ? -1 : any_int_between(1, LAST_PROCESS); }

int setpgid(int process, int leader) {
  (void)process, (void)leader;
  return any_status();
}

int nice(int change) {
  (void)change;
  return system_fails() ? -1 : any_int_between(-20, 19);
}

int getpriority(int kind, uint32_t who) {
  (void)kind, (void)who;
  return system_fails() ? -1 : any_int_between(-20, 19);
}

int setpriority(int kind, uint32_t who, int priority) {
  (void)kind, (void)who, (void)priority;
  return any_status();
}

int sched_yield(void) { return 0; }

int getloadavg(double *averages, int count) {
  if (system_fails()) return -1;
  if (count > 3) count = 3;
  if (count > 0) __kinduct_havoc(averages, (size_t)count * sizeof *averages);
  return count;
}

/* A process may have children from popen, or from before it was this program. */
static int wait_for(int process, int *status, int options) {
  if (system_fails()) return -1;
  if (options & LINUX_WNOHANG && __kinduct_any_bool()) return 0;
  if (status) *status = any_int_between(0, 0xffff);
  return process > 0 ? process : any_int_between(1, LAST_PROCESS);
}

int wait(int *status) { return wait_for(-1, status, 0); }
int waitpid(int process, int *status, int options) { return wait_for(process, status, options); }

#define DEFINE_LIMITS(suffix, Limit)                                                                                  \
  int getrlimit##suffix(int resource, Limit limits[2]) {                                                              \
    if (!IN_RANGE(resource, 0, 15) && system_fails()) return -1;                                                      \
    __kinduct_havoc(limits, 2 * sizeof *limits);                                                                      \
    __kinduct_assume(limits[0] <= limits[1]);                                                                         \
    return 0;                                                                                                         \
  }                                                                                                                   \
  int setrlimit##suffix(int resource, const Limit limits[2]) {                                                        \
    (void)resource;                                                                                                   \
    return limits[0] > limits[1] ? fail_with(EINVAL) : any_status();                                                  \
  }

DEFINE_LIMITS(, unsigned long)
DEFINE_LIMITS(64, uint64_t)

int getpagesize(void) { return PAGE_BYTES; }
int getdtablesize(void) { return any_int_between(0, LAST_DESCRIPTOR); }
int get_nprocs(void) { return any_int_between(1, 8192); }

/* -1 with errno unchanged means that there is no limit. */
static long any_limit(void) { return system_fails() ? -1 : (long)any_between(-1, LONG_MAX); }

long sysconf(int name) {
  if (name == LINUX__SC_PAGESIZE) return PAGE_BYTES;
  if (name == LINUX__SC_CLK_TCK) return 100;
  if (name == LINUX__SC_NPROCESSORS_CONF || name == LINUX__SC_NPROCESSORS_ONLN) return any_int_between(1, 8192);
  return any_limit();
}

long __sysconf(int name) { return sysconf(name); }

long pathconf(const char *path, int name) {
  (void)name;
  check_string(path);
  return any_limit();
}

long fpathconf(int descriptor, int name) {
  (void)name;
  return descriptor_fails(descriptor) ? -1 : any_limit();
}

int uname(SystemName *name) {
  enum { LAST = sizeof name->fields[0] - 1 };
  __kinduct_havoc(name, sizeof *name);
  name->fields[0][LAST] = name->fields[1][LAST] = name->fields[2][LAST] = 0;
  name->fields[3][LAST] = name->fields[4][LAST] = name->fields[5][LAST] = 0;
  return 0;
}

/* A name that does not fit is cut, without a terminator. */
static int host_name(char *buffer, size_t size) {
  size_t length = any_size_between(0, LINUX_HOST_NAME_MAX);
  if (length < size) {
    write_any_string(buffer, length);
    return 0;
  }
  __kinduct_havoc(buffer, size);
  return fail_with(LINUX_ENAMETOOLONG);
}

int gethostname(char *buffer, size_t size) { return host_name(buffer, size); }

int __gethostname_chk(char *buffer, size_t size, size_t capacity) {
  check_capacity(size, capacity);
  return host_name(buffer, size);
}

ssize_t getrandom(void *buffer, size_t size, unsigned flags) {
  (void)flags;
  if (system_fails()) return -1;
  /* Up to 256 bytes come whole. */
  size_t count = any_size_between(smaller(size, 256), smaller(size, PTRDIFF_MAX));
  __kinduct_havoc(buffer, count);
  return (ssize_t)count;
}

int getentropy(void *buffer, size_t size) {
  if (size > 256) return fail_with(LINUX_EIO);
  if (system_fails()) return -1;
  __kinduct_havoc(buffer, size);
  return 0;
}

uint32_t arc4random(void) { return (uint32_t)__kinduct_any_int(); }
uint32_t arc4random_uniform(uint32_t limit) { return limit == 0 ? 0 : (uint32_t)any_between(0, limit - 1); }
void arc4random_buf(void *buffer, size_t size) { __kinduct_havoc(buffer, size); }

#endif
