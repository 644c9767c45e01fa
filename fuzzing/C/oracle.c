/* Runs programs on every input, and prints one line for each: the checks that can fail first, and the values at its probes.
   Nothing is printed after the program's number where the search is too large, or the program crashes.

   A run is a sequence of choices, and the sequences are counted through like an odometer. The sanitizers find the failures;
   their handlers are replaced, so that a failure ends only its own run. An endless program calls kinduct_tick() in one place,
   where its whole state is in its listed globals. Its states are searched breadth first: a run goes to the first tick, takes
   on the state that is being expanded, and ends at the next tick. */
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#if __has_feature(address_sanitizer)
#include <sanitizer/asan_interface.h>
#else
#define __asan_region_is_poisoned(start, size) 0
#endif

/* The bound on work counts basic blocks and not time, so that a seed gives the same program on every machine. */
enum { MOST_BLOCKS = 3000000 };
enum { MOST_CHOICES = 256, MOST_STATES = 1 << 13, MOST_ALLOCATIONS = 256, MOST_PROBES = 16, WINDOW = 1024 };

struct global { void *start; size_t size; };
struct program { int (*main)(void); const struct global *globals; };
extern const struct program oracle_programs[];

static const struct program *program;
static jmp_buf run_end;
static long blocks;

static _Noreturn void give_up(void) { _exit(0); }

void __wrap___sanitizer_cov_trace_pc(void) {
  if (++blocks > MOST_BLOCKS) give_up();
}

/* Failures */

enum check { ASSERTION, OVERFLOW, DIVISION, SHIFT, DEREF, FREE, FLOAT_CAST, CLEANUP, CHECKS };
static const char *const check_names[] = {"assertion", "overflow", "division", "shift", "deref", "free", "float-cast", "cleanup"};
static _Bool can_fail[CHECKS];

static _Noreturn void fail(enum check check) {
  can_fail[check] = 1;
  _longjmp(run_end, 1);
}

void kinduct_assert(int condition) {
  if (!condition) fail(ASSERTION);
}

void kinduct_assume(int condition) {
  if (!condition) _longjmp(run_end, 1);
}

void __wrap___ubsan_handle_add_overflow(void) { fail(OVERFLOW); }
void __wrap___ubsan_handle_sub_overflow(void) { fail(OVERFLOW); }
void __wrap___ubsan_handle_mul_overflow(void) { fail(OVERFLOW); }
void __wrap___ubsan_handle_negate_overflow(void) { fail(OVERFLOW); }
void __wrap___ubsan_handle_out_of_bounds(void) { fail(DEREF); }
void __wrap___ubsan_handle_float_cast_overflow(void) { fail(FLOAT_CAST); }

void __wrap___ubsan_handle_divrem_overflow(void *site, uintptr_t left, uintptr_t right) {
  fail(right == 0 ? DIVISION : OVERFLOW);
}

struct shift_site { const char *file; uint32_t line, column; const struct { uint16_t kind, info; } *left; };

/* The sanitizer objects to every negative operand, but only a result that does not fit is a failure. */
void __wrap___ubsan_handle_shift_out_of_bounds(const struct shift_site *site, uintptr_t left, uintptr_t count) {
  unsigned width = 1u << (site->left->info >> 1);
  if (count >= width) fail(SHIFT);
  int64_t at_top = (int64_t)(left << (64 - width));
  if ((int64_t)((uint64_t)at_top << count) >> count != at_top) fail(OVERFLOW);
}

/* Memory. AddressSanitizer calls these before each access. */

static void touch(const void *start, size_t size) {
  if ((uintptr_t)start < 4096 || __asan_region_is_poisoned((void *)start, size)) fail(DEREF);
}

#define ACCESSES(size) \
  void oracle_load##size(void *start) { touch(start, size); } \
  void oracle_store##size(void *start) { touch(start, size); }
ACCESSES(1) ACCESSES(2) ACCESSES(4) ACCESSES(8) ACCESSES(16)
void oracle_loadN(void *start, size_t size) { touch(start, size); }
void oracle_storeN(void *start, size_t size) { touch(start, size); }

void *oracle_memmove(void *to, const void *from, size_t size) {
  touch(from, size);
  touch(to, size);
  return memmove(to, from, size);
}

void *oracle_memcpy(void *to, const void *from, size_t size) { return oracle_memmove(to, from, size); }

void *oracle_memset(void *to, int byte, size_t size) {
  touch(to, size);
  return memset(to, byte, size);
}

/* Choices */

static struct choices { int count; struct { int value, last; } at[MOST_CHOICES]; } choices, to_first_tick;
static int choices_used;

int choose(int low, int high) {
  if (choices_used == MOST_CHOICES || low > high) give_up();
  if (choices_used == choices.count) {
    choices.at[choices.count].value = low;
    choices.at[choices.count++].last = high;
  }
  return choices.at[choices_used++].value;
}

static _Bool advance_choices(int fixed) {
  while (choices.count > fixed && choices.at[choices.count - 1].value == choices.at[choices.count - 1].last) choices.count--;
  if (choices.count == fixed) return 0;
  choices.at[choices.count - 1].value++;
  return 1;
}

/* The heap. Any allocation may fail. */

static void *allocations[MOST_ALLOCATIONS];
static int allocation_count;

void *oracle_malloc(size_t size) {
  if (allocation_count == MOST_ALLOCATIONS || size == 0 || size > 4096) give_up();
  return choose(0, 1) ? NULL : (allocations[allocation_count++] = malloc(size));
}

void *oracle_calloc(size_t count, size_t size) {
  void *block = oracle_malloc(count * size);
  return block ? memset(block, 0, count * size) : NULL;
}

void oracle_free(void *block) {
  if (!block) return;
  for (int i = 0; i < allocation_count; i++) {
    if (allocations[i] == block) {
      allocations[i] = allocations[--allocation_count];
      free(block);
      return;
    }
  }
  fail(FREE);
}

/* Probes. The set of values is exact in a window around zero. */

static struct probe { _Bool is_reached, has[2 * WINDOW]; long least, greatest, newest, all_bits, any_bits; } probes[MOST_PROBES];

void probe(int number, long value) {
  struct probe *p = &probes[number];
  _Bool is_near = value >= -WINDOW && value < WINDOW;
  if (!p->is_reached) p->least = p->greatest = p->newest = p->all_bits = value;
  if (is_near ? !p->has[value + WINDOW] : value < p->least || value > p->greatest) p->newest = value;
  if (is_near) p->has[value + WINDOW] = 1;
  if (value < p->least) p->least = value;
  if (value > p->greatest) p->greatest = value;
  p->all_bits &= value;
  p->any_bits |= value;
  p->is_reached = 1;
}

static long missing_value(const struct probe *p) {
  for (long value = WINDOW - 1; value >= -WINDOW; value--)
    if (value > p->least && value < p->greatest && !p->has[value + WINDOW]) return value;
  return (long)((unsigned long)p->greatest + 1);
}

/* States */

static char *states;
static const char *state_to_resume;
static size_t state_size, state_count;

static void copy_state(char *state, _Bool is_saving) {
  for (const struct global *g = program->globals; g->start; state += g++->size)
    memcpy(is_saving ? state : g->start, is_saving ? g->start : state, g->size);
}

static void add_state(void) {
  static const char *table[2 * MOST_STATES];
  char *state = states + state_count * state_size;
  uint64_t hash = 0;
  copy_state(state, 1);
  for (size_t i = 0; i < state_size; i++) hash = (hash + (unsigned char)state[i] + 1) * 0x9E3779B97F4A7C15;
  for (size_t slot = (hash >> 40) % (2 * MOST_STATES);; slot = (slot + 1) % (2 * MOST_STATES)) {
    if (!table[slot]) {
      table[slot] = state;
      if (++state_count == MOST_STATES) give_up();
      return;
    }
    if (memcmp(table[slot], state, state_size) == 0) return;
  }
}

void kinduct_tick(void) {
  if (allocation_count > 0) give_up();
  if (state_to_resume) {
    copy_state((char *)state_to_resume, 0);
    state_to_resume = NULL;
    return;
  }
  if (state_count == 0) to_first_tick = choices;
  add_state();
  _longjmp(run_end, 1);
}

/* The search */

/* A program with one run is never restored, so its globals may be constants. */
static void run(char *initial, const char *state) {
  static _Bool has_run;
  if (has_run) copy_state(initial, 0);
  has_run = 1;
  choices_used = 0;
  state_to_resume = state;
  if (!_setjmp(run_end)) {
    program->main();
    can_fail[CLEANUP] |= allocation_count > 0;
  }
  while (allocation_count > 0) free(allocations[--allocation_count]);
}

static void search(void) {
  for (const struct global *g = program->globals; g->start; g++) state_size += g->size;
  char *initial = malloc(state_size + 1);
  states = malloc(state_size * MOST_STATES + 1);
  copy_state(initial, 1);
  do run(initial, NULL);
  while (advance_choices(0));
  choices = to_first_tick;
  for (size_t i = 0; i < state_count; i++) {
    do run(initial, states + i * state_size);
    while (advance_choices(to_first_tick.count));
  }
}

static void report(void) {
  printf(" searched");
  for (int check = 0; check < CHECKS; check++)
    if (can_fail[check]) printf(" %s", check_names[check]);
  for (const struct probe *p = probes; p < probes + MOST_PROBES; p++)
    if (p->is_reached)
      printf(";%td %ld %ld %ld %ld %ld %ld", p - probes, p->least, p->greatest, p->newest, missing_value(p),
             p->all_bits, p->any_bits);
  fflush(stdout);
}

const char *__asan_default_options(void) { return "detect_leaks=0:malloc_context_size=0:quarantine_size_mb=1:symbolize=0"; }
const char *__msan_default_options(void) { return "symbolize=0"; }

int main(void) {
  for (program = oracle_programs; program->main; program++) {
    dprintf(STDOUT_FILENO, "%td", program - oracle_programs);
    pid_t child = fork();
    if (child < 0) return 1;
    if (child == 0) {
      alarm(60);
      search();
      report();
      _exit(0);
    }
    waitpid(child, NULL, 0);
    dprintf(STDOUT_FILENO, "\n");
  }
}
