/* Signal sets and masks. A signal may be ignored or left to its default; a handler is unsupported. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

enum { WORD_BITS = CHAR_BIT * sizeof(long), USED_BYTES = (LINUX_NSIG - 1) / CHAR_BIT };

/* glibc keeps 32 and 33 for its threads. */
static _Bool is_usable(int number) { return IN_RANGE(number, 1, LINUX_NSIG - 1) & !IN_RANGE(number, 32, 33); }

static unsigned long *word_of(const SignalSet *set, int number) { return (unsigned long *)&set->words[(number - 1) / WORD_BITS]; }
static unsigned long bit_of(int number) { return 1ul << (number - 1) % WORD_BITS; }

/* glibc touches only the words that the kernel has. */
static int set_all(SignalSet *set, uint64_t bits) {
  if (!set) return fail_with(EINVAL);
  check_readable(set, sizeof *set);
  set->words[0] = (unsigned long)bits;
  if (WORD_BITS == 32) set->words[1] = (unsigned long)(bits >> 32);
  return 0;
}

int sigemptyset(SignalSet *set) { return set_all(set, 0); }
int sigfillset(SignalSet *set) { return set_all(set, ~(3ull << 31)); }

int sigaddset(SignalSet *set, int number) {
  if (!set || !is_usable(number)) return fail_with(EINVAL);
  *word_of(set, number) |= bit_of(number);
  return 0;
}

int sigdelset(SignalSet *set, int number) {
  if (!set || !is_usable(number)) return fail_with(EINVAL);
  *word_of(set, number) &= ~bit_of(number);
  return 0;
}

int sigismember(const SignalSet *set, int number) {
  if (!set || !IN_RANGE(number, 1, LINUX_NSIG - 1)) return fail_with(EINVAL);
  return (*word_of(set, number) & bit_of(number)) != 0;
}

static int change_mask(int how, const SignalSet *set, SignalSet *old) {
  if (set) check_input(set, USED_BYTES);
  if (set && !IN_RANGE(how, 0, LINUX_SIG_SETMASK)) return EINVAL;
  if (old) __kinduct_havoc(old, USED_BYTES);
  return 0;
}

int pthread_sigmask(int how, const SignalSet *set, SignalSet *old) { return change_mask(how, set, old); }
int sigprocmask(int how, const SignalSet *set, SignalSet *old) { return change_mask(how, set, old) ? fail_with(EINVAL) : 0; }

#define IGNORE ((void (*)(int))1)

int sigaction(int number, const SignalAction *action, SignalAction *old) {
  if (!is_usable(number) || (action && (number == LINUX_SIGKILL || number == LINUX_SIGSTOP))) return fail_with(EINVAL);
  if (action && action->handler && action->handler != IGNORE)
    __kinduct_unsupported("a signal handler (--stub sigaction leaves it out)");
  if (old) {
    __kinduct_havoc(old, sizeof *old);
    old->handler = __kinduct_any_bool() ? IGNORE : NULL;
  }
  return 0;
}

#endif
