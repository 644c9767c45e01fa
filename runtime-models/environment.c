/* What a process is given from outside: arguments, environment variables and random numbers. */
#include "common.h"

static void fill_argument(char **vector, int count, int index) {
  if (index < count) vector[index] = any_library_string(LONGEST_STRING);
}

/* Written out, because a loop here would need a quantified invariant in every proof about argv. */
void __kinduct_arguments(int *argc, char ***argv) {
  __kinduct_note("The arguments of main from the ninth on are all the same string.");
  int count = any_int_between(1, INT_MAX / sizeof(char *) - 1);
  char **vector = __kinduct_allocate_static((size_t)(count + 1) * sizeof *vector);
  __kinduct_fill_pointers(vector, (size_t)count * sizeof *vector, any_library_string(LONGEST_STRING));
  fill_argument(vector, count, 0);
  fill_argument(vector, count, 1);
  fill_argument(vector, count, 2);
  fill_argument(vector, count, 3);
  fill_argument(vector, count, 4);
  fill_argument(vector, count, 5);
  fill_argument(vector, count, 6);
  fill_argument(vector, count, 7);
  vector[count] = NULL;
  *argc = count;
  *argv = vector;
}

char *getenv(const char *name) {
  __kinduct_note("Each call of getenv returns NULL or any string.");
  check_string(name);
  return __kinduct_any_bool() ? any_library_string(LONGEST_STRING) : NULL;
}

char *secure_getenv(const char *name) { return getenv(name); }

int rand(void) {
  __kinduct_note("rand returns any value from 0 to RAND_MAX, whatever the seed.");
  return any_int_between(0, INT_MAX);
}

int rand_r(unsigned *seed) {
  *seed += (unsigned)__kinduct_any_int();
  return rand();
}

long random(void) {
  __kinduct_note("random and lrand48 return any value from 0 to 2^31 - 1, whatever the seed.");
  return (long)(__kinduct_any_long_long() & 0x7fffffff);
}

long lrand48(void) { return random(); }

double drand48(void) {
  __kinduct_note("drand48 returns any value in [0, 1), whatever the seed.");
  double value = __kinduct_any_double();
  __kinduct_assume(value >= 0 && value < 1);
  return value;
}

void srand(unsigned seed) { (void)seed; }
void srandom(unsigned seed) { (void)seed; }
void srand48(long seed) { (void)seed; }
