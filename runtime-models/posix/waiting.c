/* poll and select. Any of the descriptors may be ready. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

static int poll_entries(PollEntry *entries, unsigned long count, _Bool has_timeout) {
  if (count > LAST_DESCRIPTOR) return fail_with(EINVAL);
  /* Linux reports the events, none, even where a signal ends the wait. */
  _Bool fails = system_fails();
  if (fails && errno != LINUX_EINTR) return -1;
  int ready = 0;
  for (unsigned long i = 0; i < count; i++) {
    int possible = entries[i].wanted | LINUX_POLLERR | LINUX_POLLHUP | LINUX_POLLNVAL;
    short found = (short)(entries[i].descriptor < 0 || fails ? 0 : __kinduct_any_int() & possible);
    entries[i].found = found;
    ready += found != 0;
  }
  __kinduct_assume(fails | has_timeout | (ready > 0));
  return fails ? -1 : ready;
}

int poll(PollEntry *entries, unsigned long count, int timeout) { return poll_entries(entries, count, timeout >= 0); }

int __poll_chk(PollEntry *entries, unsigned long count, int timeout, size_t capacity) {
  check_capacity(count, capacity / sizeof *entries);
  return poll_entries(entries, count, timeout >= 0);
}

int ppoll(PollEntry *entries, unsigned long count, const Time *timeout, const SignalSet *mask) {
  if (timeout) check_input(timeout, sizeof *timeout);
  if (mask) check_readable(mask, sizeof *mask);
  return poll_entries(entries, count, timeout != NULL);
}

int __ppoll_chk(PollEntry *entries, unsigned long count, const Time *timeout, const SignalSet *mask, size_t capacity) {
  check_capacity(count, capacity / sizeof *entries);
  return ppoll(entries, count, timeout, mask);
}

enum { WORD_BITS = CHAR_BIT * sizeof(long) };

/* Returns whether any is left. */
static _Bool keep_some(unsigned long *set, int limit) {
  unsigned long kept = 0;
  for (size_t i = 0; set && i * WORD_BITS < (size_t)limit; i++) kept |= set[i] &= (unsigned long)__kinduct_any_size();
  return kept != 0;
}

static int select_sets(int limit, unsigned long *readable, unsigned long *writable, unsigned long *urgent, _Bool has_timeout) {
  if (limit < 0) return fail_with(EINVAL);
  if (system_fails()) return -1;
  int sets = keep_some(readable, limit) + keep_some(writable, limit) + keep_some(urgent, limit);
  __kinduct_assume(has_timeout | (sets > 0));
  int ready = __kinduct_any_int();
  __kinduct_assume((sets <= ready) & (ready <= (int64_t)sets * limit));
  return ready;
}

/* Linux leaves the time that was not slept in the timeout, and glibc first carries whole seconds out of its fraction. */
#define DEFINE_SELECT(name, Timeval)                                                                                  \
  int name(int limit, unsigned long *readable, unsigned long *writable, unsigned long *urgent, Timeval *timeout) {    \
    if (timeout) {                                                                                                    \
      if (timeout->seconds < 0 || timeout->fraction < 0) return fail_with(EINVAL);                                    \
      int64_t most = timeout->fraction < 1000000 ? timeout->seconds : LONG_MAX;                                       \
      *timeout = (Timeval){(__typeof__(timeout->seconds))any_between(0, most), any_int_between(0, 999999)};           \
    }                                                                                                                 \
    return select_sets(limit, readable, writable, urgent, timeout != NULL);                                           \
  }

DEFINE_SELECT(select, Time)
DEFINE_SELECT(__select64, Timeval64)

int pselect(int limit, unsigned long *readable, unsigned long *writable, unsigned long *urgent, const Time *timeout,
            const SignalSet *mask) {
  if (timeout) check_input(timeout, sizeof *timeout);
  if (mask) check_readable(mask, sizeof *mask);
  return select_sets(limit, readable, writable, urgent, timeout != NULL);
}

/* What the fortified FD_SET and its like index by. */
long __fdelt_chk(long descriptor) {
  check_capacity((size_t)descriptor, LINUX_FD_SETSIZE - 1);
  return descriptor / WORD_BITS;
}

long __fdelt_warn(long descriptor) { return __fdelt_chk(descriptor); }

#endif
