/* The identity and the keys of a program's only thread. Returning from main runs no destructor of a key. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

unsigned long pthread_self(void) {
  static unsigned long identity;
  if (identity == 0) identity = any_size_between(1, SIZE_MAX);
  return identity;
}

int pthread_equal(unsigned long first, unsigned long second) { return first == second; }

int pthread_once(int *state, void (*initialize)(void)) {
  enum { FRESH, RUNNING, DONE };
  if (*state == DONE) return 0;
  if (*state != FRESH) __kinduct_unsupported("pthread_once() on a flag that is in use or was not initialized");
  *state = RUNNING;
  initialize();
  *state = DONE;
  return 0;
}

enum { MOST_KEYS = 32 };

static uint32_t keys_in_use;
static const void *values[MOST_KEYS];

static _Bool is_key(unsigned key) { return key < MOST_KEYS && keys_in_use >> key & 1; }

int pthread_key_create(unsigned *key, void (*destructor)(void *)) {
  (void)destructor;
  if (keys_in_use == UINT32_MAX) __kinduct_unsupported("more than 32 keys of pthread_key_create()");
  unsigned lowest = (unsigned)__builtin_ctz(~keys_in_use);
  keys_in_use |= 1u << lowest;
  values[lowest] = NULL;
  *key = lowest;
  return 0;
}

int pthread_key_delete(unsigned key) {
  if (!is_key(key)) return EINVAL;
  keys_in_use &= ~(1u << key);
  values[key] = NULL;
  return 0;
}

int pthread_setspecific(unsigned key, const void *value) {
  if (!is_key(key)) return EINVAL;
  values[key] = value;
  return 0;
}

void *pthread_getspecific(unsigned key) { return is_key(key) ? (void *)values[key] : NULL; }

#endif
