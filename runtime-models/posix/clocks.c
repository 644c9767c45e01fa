/* Clocks and sleeping. Sleeping does not advance a clock by any least amount. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

/* Linux always has the clocks up to CLOCK_BOOTTIME. */
enum { CLOCKS = LINUX_CLOCK_BOOTTIME + 1 };

static _Bool is_missing(int clock) { return !IN_RANGE(clock, 0, CLOCKS - 1) && system_fails(); }

static Timeval64 any_time(int64_t last_second, long unit) {
  __kinduct_note("A clock gives any time that its type holds, and only the monotonic ones never go back.");
  return (Timeval64){any_between(0, last_second), any_between(0, unit - 1)};
}

static _Bool is_ordered(Timeval64 first, Timeval64 second) {
  return (first.seconds < second.seconds) | ((first.seconds == second.seconds) & (first.fraction <= second.fraction));
}

static Timeval64 read_clock(int clock, int64_t last_second) {
  static Timeval64 latest[CLOCKS];
  Timeval64 now = any_time(last_second, NANOSECONDS);
  if (IN_RANGE(clock, 0, CLOCKS - 1) && clock != LINUX_CLOCK_REALTIME && clock != LINUX_CLOCK_REALTIME_COARSE) {
    __kinduct_assume(is_ordered(latest[clock], now));
    latest[clock] = now;
  }
  return now;
}

/* Returns an error number. An interrupted sleep has any time left: the timer's slack may add to it. */
#define DEFINE_SLEEP(Timespec, last_second)                                                                           \
  static int sleep_##Timespec(const Timespec *wanted, Timespec *left) {                                               \
    if (wanted->seconds < 0 || !IN_RANGE(wanted->fraction, 0, NANOSECONDS - 1)) return EINVAL;                        \
    if (!__kinduct_any_bool()) return 0;                                                                              \
    if (left) {                                                                                                       \
      left->seconds = (__typeof__(left->seconds))any_between(0, last_second);                                         \
      left->fraction = (long)any_between(0, NANOSECONDS - 1);                                                         \
    }                                                                                                                 \
    return LINUX_EINTR;                                                                                               \
  }

#define DEFINE_CLOCKS(prefix, suffix, Timespec, Timeval, last_second)                                                 \
  DEFINE_SLEEP(Timespec, last_second)                                                                                 \
  int prefix##clock_gettime##suffix(int clock, Timespec *result) {                                                    \
    if (is_missing(clock)) return -1;                                                                                 \
    Timeval64 now = read_clock(clock, last_second);                                                                   \
    result->seconds = (__typeof__(result->seconds))now.seconds;                                                       \
    result->fraction = (long)now.fraction;                                                                            \
    return 0;                                                                                                         \
  }                                                                                                                   \
  int prefix##clock_getres##suffix(int clock, Timespec *result) {                                                     \
    if (is_missing(clock)) return -1;                                                                                 \
    if (result) *result = (Timespec){.fraction = (long)any_between(1, NANOSECONDS - 1)};                              \
    return 0;                                                                                                         \
  }                                                                                                                   \
  int prefix##gettimeofday##suffix(Timeval *result, int zone[2]) {                                                    \
    Timeval64 now = any_time(last_second, 1000000);                                                                   \
    if (result) *result = (Timeval){(__typeof__(result->seconds))now.seconds, (long)now.fraction};                    \
    if (zone) __kinduct_havoc(zone, 2 * sizeof *zone);                                                                \
    return 0;                                                                                                         \
  }                                                                                                                   \
  int prefix##nanosleep##suffix(const Timespec *wanted, Timespec *left) {                                             \
    int error = sleep_##Timespec(wanted, left);                                                                       \
    return error ? fail_with(error) : 0;                                                                              \
  }                                                                                                                   \
  static int sleep_on_clock##suffix(int clock, int flags, const Timespec *wanted, Timespec *left) {                   \
    if (!IN_RANGE(clock, 0, 1) && __kinduct_any_bool()) return any_int_between(1, LAST_ERROR);                        \
    return sleep_##Timespec(wanted, flags & LINUX_TIMER_ABSTIME ? NULL : left);                                       \
  }

DEFINE_CLOCKS(, , Time, Time, (sizeof(long) == 8 ? LAST_SECOND : LONG_MAX))
DEFINE_CLOCKS(__, 64, Time64, Timeval64, LAST_SECOND)

int clock_nanosleep(int clock, int flags, const Time *wanted, Time *left) { return sleep_on_clock(clock, flags, wanted, left); }

int __clock_nanosleep_time64(int clock, int flags, const Time64 *wanted, Time64 *left) {
  return sleep_on_clock64(clock, flags, wanted, left);
}

int64_t __time64(int64_t *result) {
  int64_t now = any_time(LAST_SECOND, 1).seconds;
  if (result) *result = now;
  return now;
}

double __difftime64(int64_t end, int64_t start) {
  uint64_t later = (uint64_t)end, earlier = (uint64_t)start;
  return end >= start ? (double)(later - earlier) : -(double)(earlier - later);
}

long times(long result[4]) {
  if (result) __kinduct_havoc(result, 4 * sizeof *result);
  return (long)__kinduct_any_long_long();
}

int getrusage(int who, ResourceUsage *usage) {
  if (!IN_RANGE(who, -1, 1)) return fail_with(EINVAL);
  __kinduct_havoc(usage, sizeof *usage);
  __kinduct_assume(IN_RANGE(usage->user.fraction, 0, 999999) & IN_RANGE(usage->system.fraction, 0, 999999));
  __kinduct_assume(((uint64_t)usage->user.seconds <= LAST_SECOND) & ((uint64_t)usage->system.seconds <= LAST_SECOND));
  return 0;
}

#endif
