/* Changes to the environment. getenv gives any answer anyway, so they only check their arguments. */
#include "system.h"

static _Bool is_name(const char *name) {
  if (!name) return 0;
  size_t length = 0;
  while (name[length] && name[length] != '=') length++;
  return length > 0 && !name[length];
}

static int grow_environment(void) { return __kinduct_allocation_fails() ? fail_with(ENOMEM) : 0; }

int setenv(const char *name, const char *value, int overwrites) {
  (void)overwrites;
  if (!is_name(name)) return fail_with(EINVAL);
  check_string(value);
  return grow_environment();
}

int unsetenv(const char *name) { return is_name(name) ? 0 : fail_with(EINVAL); }

int clearenv(void) { return 0; }

typedef struct Entry {
  char *text;
  struct Entry *next;
} Entry;

/* The environment keeps the string itself, which therefore does not leak. */
int putenv(char *text) {
  static Entry *entries;
  __kinduct_note("A string that putenv was given stays valid while the environment is in use.");
  check_string(text);
  if (grow_environment() != 0) return -1;
  Entry *entry = __kinduct_allocate_static(sizeof *entry);
  entry->text = text;
  entry->next = entries;
  entries = entry;
  return 0;
}
