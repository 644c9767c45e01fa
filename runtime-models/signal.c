/* <signal.h>. A signal may be ignored or left to its default action. A handler can run at any time, and is unsupported. */
#include "common.h"

typedef void (*Handler)(int);

#define SIG_IGN ((Handler)1)
#define SIG_ERR ((Handler)-1)

/* Which numbers are valid, and what the process has inherited, are up to the system. */
Handler signal(int number, Handler handler) {
  (void)number;
  if (handler && handler != SIG_IGN) __kinduct_unsupported("a signal handler (--stub signal leaves it out)");
#ifdef __linux__
  enum { SIGKILL = 9, SIGTERM = 15 };
  _Bool is_valid = IN_RANGE(number, 1, SIGTERM) & (number != SIGKILL);
#else
  _Bool is_valid = 0;
#endif
  if (!is_valid && __kinduct_any_bool()) {
    errno = EINVAL;
    return SIG_ERR;
  }
  return __kinduct_any_bool() ? SIG_IGN : NULL;
}

Handler __sysv_signal(int number, Handler handler) { return signal(number, handler); }
Handler sysv_signal(int number, Handler handler) { return signal(number, handler); }
Handler bsd_signal(int number, Handler handler) { return signal(number, handler); }

int raise(int number) {
  __kinduct_note("raise ends the run, or finds the signal ignored or blocked.");
  if (number != 0 && __kinduct_any_bool()) __kinduct_halt();
  return !IN_RANGE(number, 0, 31) && system_fails() ? -1 : 0;
}
