/* `exit` reaches the loop over the handlers through a pointer that only `atexit` sets. In a program that registers
   nothing the pointer has no target, so neither the loop nor an indirect call becomes part of it. */
#include "common.h"

/* The number that C guarantees. */
enum { MOST_HANDLERS = 32 };

typedef void (*Handler)(void);

static Handler exit_handlers[MOST_HANDLERS], quick_handlers[MOST_HANDLERS];
static int exit_count, quick_count;
static Handler before_exit, before_quick_exit;

static void run_exit_handlers(void) {
  while (exit_count > 0) exit_handlers[--exit_count]();
}

static void run_quick_handlers(void) {
  while (quick_count > 0) quick_handlers[--quick_count]();
}

int atexit(Handler handler) {
  if (exit_count == MOST_HANDLERS) __kinduct_unsupported("more than 32 atexit handlers");
  exit_handlers[exit_count++] = handler;
  before_exit = run_exit_handlers;
  return 0;
}

int at_quick_exit(Handler handler) {
  if (quick_count == MOST_HANDLERS) __kinduct_unsupported("more than 32 at_quick_exit handlers");
  quick_handlers[quick_count++] = handler;
  before_quick_exit = run_quick_handlers;
  return 0;
}

_Noreturn void exit(int status) {
  (void)status;
  if (before_exit) before_exit();
  __kinduct_run_destructors();
  __kinduct_halt();
}

_Noreturn void quick_exit(int status) {
  (void)status;
  if (before_quick_exit) before_quick_exit();
  __kinduct_halt();
}

_Noreturn void _Exit(int status) {
  (void)status;
  __kinduct_halt();
}

_Noreturn void _exit(int status) {
  (void)status;
  __kinduct_halt();
}

_Noreturn void abort(void) { __kinduct_halt(); }
