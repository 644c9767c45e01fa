/* The primitives, as one random run on the host. */
#include <dlfcn.h>
#include <malloc.h>

#include "driver.h"
#include "primitives.h"

jmp_buf run_end;
Outcome outcome;
int chosen_bool = -1, havoc_byte = -1, destructor_runs;
long chosen_size = -1;
bool allocations_fail;
void *last_released;

static _Noreturn void end_run(Outcome how) {
  outcome = how;
  longjmp(run_end, 1);
}

/* Small, so that a random search soon gets past the assumptions. */
static size_t small(void) { return below(below(2) ? 4 : 16); }

bool __kinduct_any_bool(void) { return chosen_bool < 0 ? below(3) == 0 : chosen_bool; }
unsigned char __kinduct_any_byte(void) { return (unsigned char)below(256); }
int __kinduct_any_int(void) { return (int)small() - (below(8) == 0); }
size_t __kinduct_any_size(void) { return chosen_size < 0 ? small() : (size_t)chosen_size; }
unsigned long long __kinduct_any_long_long(void) { return random_bits() >> (below(2) ? 0 : below(64)); }
double __kinduct_any_double(void) { return 4 * drand48() - 2; }

void __kinduct_fill_pointers(char **start, size_t size, char *value) {
  for (size_t i = 0; i < size / sizeof *start; i++) start[i] = value;
}

void __kinduct_havoc(void *start, size_t size) {
  for (size_t i = 0; i < size; i++) ((char *)start)[i] = (char)(havoc_byte < 0 ? __kinduct_any_byte() : havoc_byte);
}

void __kinduct_assume(bool condition) {
  if (!condition) end_run(DISCARDED);
}

void __kinduct_check(bool condition, const char *check, const char *message) {
  if (!condition) end_run(CHECK_FAILED);
}

void __kinduct_check_written(const void *start, size_t size) {}

void __kinduct_check_apart(const void *first, size_t first_size, const void *second, size_t second_size) {
  size_t distance = (size_t)second - (size_t)first;
  if (first_size && second_size && (distance < first_size || -distance < second_size)) end_run(CHECK_FAILED);
}

void __kinduct_unsupported(const char *reason) { end_run(UNSUPPORTED); }
void __kinduct_note(const char *assumption) {}
bool __kinduct_is_constant(double value) { return true; }
void __kinduct_halt(void) { end_run(HALTED); }
void __kinduct_run_destructors(void) { destructor_runs++; }

bool __kinduct_allocation_fails(void) { return allocations_fail; }
void *__kinduct_allocate(size_t size) { return memset(malloc(size), 'x', size); }
void *__kinduct_allocate_zeroed(size_t size) { return calloc(1, size); }
void *__kinduct_allocate_static(size_t size) { return __kinduct_allocate(size); }

void *__kinduct_allocate_copy(void *old, size_t size) {
  size_t old_size = malloc_usable_size(old);
  return memcpy(__kinduct_allocate(size), old, old_size < size ? old_size : size);
}

void __kinduct_release(void *block) {
  last_released = block;
  free(block);
}

/* Guard pages stand in for the sizes of objects. */
size_t __kinduct_bytes_left(const void *pointer) { return pointer ? SIZE_MAX : 0; }

static bool takes_two(const char *name) {
  return strncmp(name, "pow", 3) == 0 || strncmp(name, "atan2", 5) == 0 || strncmp(name, "hypot", 5) == 0;
}

double __kinduct_host_double(const char *name, double x, double y) {
  void *function = dlsym(RTLD_DEFAULT, name);
  return takes_two(name) ? ((double (*)(double, double))function)(x, y) : ((double (*)(double))function)(x);
}

float __kinduct_host_float(const char *name, float x, float y) {
  void *function = dlsym(RTLD_DEFAULT, name);
  return takes_two(name) ? ((float (*)(float, float))function)(x, y) : ((float (*)(float))function)(x);
}
