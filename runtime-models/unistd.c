/* Descriptors have no contents, and time does not pass. */
#include "common.h"

/* glibc's default. */
typedef long time_t;

int open(const char *path, int flags, ...) {
  (void)flags;
  check_string(path);
  return system_fails() ? -1 : any_int_between(0, INT_MAX);
}

int close(int descriptor) {
  (void)descriptor;
  return system_fails() ? -1 : 0;
}

ssize_t read(int descriptor, void *buffer, size_t size) {
  (void)descriptor;
  __kinduct_note("Input is any bytes, and may end or fail at any point.");
  if (system_fails()) return -1;
  size_t count = any_size_between(0, smaller(size, PTRDIFF_MAX));
  if (count > 0) __kinduct_havoc(buffer, count);
  return (ssize_t)count;
}

ssize_t write(int descriptor, const void *buffer, size_t size) {
  (void)descriptor;
  __kinduct_note("Output is discarded, and may fail.");
  check_readable(buffer, size);
  return system_fails() ? -1 : (ssize_t)any_size_between(0, smaller(size, PTRDIFF_MAX));
}

/* A signal may cut the sleep short. */
unsigned sleep(unsigned seconds) { return (unsigned)any_size_between(0, seconds); }

int usleep(uint32_t microseconds) {
  (void)microseconds;
  return system_fails() ? -1 : 0;
}

int getpid(void) {
  static int identity;
  if (identity == 0) identity = any_int_between(1, INT_MAX);
  return identity;
}

time_t time(time_t *result) {
  __kinduct_note("time returns any value: the clock may be set back.");
  time_t now = (time_t)__kinduct_any_long_long();
  if (result) *result = now;
  return now;
}

long clock(void) {
  __kinduct_note("clock returns any value.");
  return (long)__kinduct_any_long_long();
}

double difftime(time_t end, time_t start) {
  /* The distance is exact as an unsigned number, so the conversion is the only rounding. */
  unsigned long later = (unsigned long)end, earlier = (unsigned long)start;
  return end >= start ? (double)(later - earlier) : -(double)(earlier - later);
}
