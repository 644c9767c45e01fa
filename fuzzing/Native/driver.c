/* Linked into a program that runs under the sanitizers. It forks at each input and allocation, so that one start makes every
   run, and reports on standard error what no sanitizer does. ORACLE_OPTIONS holds the options that the verifier gets. */
#define _GNU_SOURCE
#include <errno.h>
#include <fenv.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* In basic blocks. The programs that end take less than a tenth of it. */
enum { STEP_BUDGET = 100000 };

/* Of processor time, for a run whose blocks are not counted. */
enum { MOST_SECONDS = 3 };

/* Only the first allocations of a run may fail, which keeps the runs few. */
static int fallible_allocations = 4;
static long steps;

void __lsan_do_leak_check(void) __attribute__((weak));
int __real_main(int, char **, char **);
void __real_exit(int);
void *__real_malloc(size_t), *__real_calloc(size_t, size_t), *__real_realloc(void *, size_t);

static int has_option(const char *name) {
  const char *options = getenv("ORACLE_OPTIONS");
  return options && strstr(options, name);
}

static void fail(const char *check) {
  dprintf(2, "driver: fails %s\n", check);
  _exit(1);
}

int choose(int low, int high) {
  for (int value = low; value < high; value++) {
    int status = 0;
    pid_t child = fork();
    if (child == 0) return value;
    if (child < 0 || waitpid(child, &status, 0) < 0 || WIFSIGNALED(status)) dprintf(2, "driver: a run was killed\n");
  }
  return high;
}

void oracle_probe(int number, long long value) { dprintf(2, "driver: probe %d %lld\n", number, value); }

static int allocation_fails(void) {
  if (fallible_allocations == 0) return 0;
  fallible_allocations--;
  if (choose(0, 1)) return 0;
  errno = ENOMEM;
  return 1;
}

void *__wrap_malloc(size_t size) { return allocation_fails() ? NULL : __real_malloc(size); }
void *__wrap_calloc(size_t count, size_t size) { return allocation_fails() ? NULL : __real_calloc(count, size); }
void *__wrap_realloc(void *old, size_t size) { return allocation_fails() ? NULL : __real_realloc(old, size); }

/* LeakSanitizer would take a pointer that is left over from an earlier call for a live one. */
__attribute__((noinline, no_sanitize("address"))) static void clear_dead_stack(void) {
  char area[1 << 15];
  explicit_bzero(area, sizeof area);
}

int __wrap_main(int argc, char **argv, char **envp) {
  int status = __real_main(argc, argv, envp);
  clear_dead_stack();
  return status;
}

void __wrap_exit(int status) {
  clear_dead_stack();
  __real_exit(status);
}

void __wrap___sanitizer_cov_trace_pc(void) {
  if (++steps < STEP_BUDGET) return;
  if (has_option("termination")) fail("termination");
  clear_dead_stack();
  if (has_option("leak") && __lsan_do_leak_check) __lsan_do_leak_check();
  _exit(0);
}

static void on_trap(int signal, siginfo_t *info, void *context) {
  fail(info->si_code == FPE_INTDIV ? "division" : info->si_code == FPE_FLTINV ? "nan" : "float-overflow");
}

__attribute__((constructor(101))) static void start(void) {
  struct sigaction action = {.sa_sigaction = on_trap, .sa_flags = SA_SIGINFO};
  sigaction(SIGFPE, &action, NULL);
  setrlimit(RLIMIT_CPU, &(struct rlimit){MOST_SECONDS, MOST_SECONDS});
  if (has_option("--malloc-never-fails")) fallible_allocations = 0;
  if (has_option("float-overflow")) feenableexcept(FE_OVERFLOW | FE_DIVBYZERO);
  if (has_option("nan")) feenableexcept(FE_INVALID);
}
