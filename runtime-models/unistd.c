/* The system calls that bare-metal libraries have too. Descriptors have no contents. */
#include "posix/system.h"
#include "time-type.h"

int open(const char *path, int flags, ...) {
  (void)flags;
  check_string(path);
  return new_descriptor();
}

int close(int descriptor) { return status_of_descriptor(descriptor); }

ssize_t read(int descriptor, void *buffer, size_t size) { return receive_bytes(descriptor, buffer, size); }

ssize_t write(int descriptor, const void *buffer, size_t size) { return send_bytes(descriptor, buffer, size); }

long lseek(int descriptor, long offset, int origin) {
  (void)offset, (void)origin;
  return (long)seek(descriptor, LONG_MAX);
}

int isatty(int descriptor) { return !descriptor_fails(descriptor); }

/* A signal may cut the sleep short. */
unsigned sleep(unsigned seconds) { return (unsigned)any_size_between(0, seconds); }

int usleep(uint32_t microseconds) {
  (void)microseconds;
  return any_status();
}

int getpid(void) {
  static int identity;
  if (identity == 0) identity = any_int_between(1, LAST_PROCESS);
  return identity;
}

time_t time(time_t *result) {
#ifdef __linux__
  __kinduct_note("time returns any time from 1970 to 2262 that time_t holds: the clock may be set back.");
  time_t now = (time_t)any_between(0, sizeof now == 8 ? LAST_SECOND : INT32_MAX);
#else
  __kinduct_note("time returns any value: the clock may be set back.");
  time_t now = (time_t)__kinduct_any_long_long();
#endif
  if (result) *result = now;
  return now;
}

long clock(void) {
  __kinduct_note("clock returns any value.");
  return (long)__kinduct_any_long_long();
}

double difftime(time_t end, time_t start) {
  /* The distance is exact as an unsigned number, so the conversion is the only rounding. */
  unsigned long long later = (unsigned long long)end, earlier = (unsigned long long)start;
  return end >= start ? (double)(later - earlier) : -(double)(earlier - later);
}
