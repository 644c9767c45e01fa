/* The primitives, as one random run on the host. */
#include <complex.h>
#include <dlfcn.h>
#include <malloc.h>
#include <math.h>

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

static bool are_numbers_chosen;
static long next_number, later_numbers;

void choose_numbers(long first, long later) { are_numbers_chosen = true, next_number = first, later_numbers = later; }

unsigned long long __kinduct_any_long_long(void) {
  if (!are_numbers_chosen) return random_bits() >> (below(2) ? 0 : below(64));
  long number = next_number;
  next_number = later_numbers;
  return (unsigned long long)number;
}

double __kinduct_any_double(void) { return 4 * drand48() - 2; }

static int rounding;
int __kinduct_rounding(void) { return rounding; }
void __kinduct_set_rounding(int mode) { rounding = mode; }
void __kinduct_align(void *block, size_t alignment) {}
void __kinduct_any_strings(char **vector, const char *name) { end_run(UNSUPPORTED); }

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

/* A name may have been renamed with the model, and ends in `_im` for the imaginary part of a complex function. */
static void *find(const char *name, bool *is_complex, bool *is_imaginary) {
  char plain[32], *part = strstr(strcpy(plain, name + (strncmp(name, "model_", 6) == 0 ? 6 : 0)), "_im");
  if (part) *part = 0;
  *is_imaginary = part != NULL;
  *is_complex = plain[0] == 'c' && strncmp(plain, "cos", 3) != 0 && strncmp(plain, "cbrt", 4) != 0;
  return dlsym(RTLD_DEFAULT, plain);
}

#define DEFINE_HOST(Real)                                                                                             \
  Real __kinduct_host_##Real(const char *name, Real x, Real y) {                                                      \
    if (name[strlen(name) - 1] == 'l') return NAN;                                                                    \
    bool is_complex, is_imaginary;                                                                                    \
    void *function = find(name, &is_complex, &is_imaginary);                                                          \
    if (!is_complex) return takes_two(name) ? ((Real(*)(Real, Real))function)(x, y) : ((Real(*)(Real))function)(x);   \
    Real complex z = ((Real complex(*)(Real complex))function)(__builtin_complex(x, y));                              \
    return is_imaginary ? __imag__ z : __real__ z;                                                                    \
  }                                                                                                                   \
  Real __kinduct_evaluate_##Real(const char *name, Real x, Real y) { return __kinduct_host_##Real(name, x, y); }

DEFINE_HOST(double)
DEFINE_HOST(float)

