/* What a process is given from outside: arguments, environment variables and random numbers. */
#include "common.h"

static char **any_vector(int count, const char *name) {
  char **vector = __kinduct_allocate_static((size_t)(count + 1) * sizeof *vector);
  __kinduct_align(vector, _Alignof(char *));
  __kinduct_any_strings(vector, name);
  return vector;
}

enum { MOST_STRINGS = INT_MAX / sizeof(char *) - 1 };

void __kinduct_arguments(int *argc, char ***argv) {
  __kinduct_note("main has at least one argument, and each is any string that the system can pass.");
  *argc = any_int_between(1, MOST_STRINGS);
  *argv = any_vector(*argc, "argv");
}

char **__kinduct_environment(void) {
  __kinduct_note("The environment is any list of strings, whatever getenv returns or setenv is given.");
  return any_vector(any_int_between(0, MOST_STRINGS), "envp");
}

char **environ;

void __kinduct_start_environ(void) { environ = __kinduct_environment(); }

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
