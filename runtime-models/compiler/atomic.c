/* What clang calls for an atomic object that no instruction can access. The names are builtins, so labels give them. */
#include "../common.h"

void load(size_t size, const void *object, void *result, int order) __asm__("__atomic_load");
void store(size_t size, void *object, const void *value, int order) __asm__("__atomic_store");
void exchange(size_t size, void *object, const void *value, void *result, int order) __asm__("__atomic_exchange");
_Bool compare_exchange(size_t size, void *object, void *expected, const void *value, int success_order,
                       int failure_order) __asm__("__atomic_compare_exchange");
_Bool is_lock_free(size_t size, const void *object) __asm__("__atomic_is_lock_free");

void load(size_t size, const void *object, void *result, int order) {
  (void)order;
  __builtin_memmove(result, object, size);
}

void store(size_t size, void *object, const void *value, int order) {
  (void)order;
  __builtin_memmove(object, value, size);
}

/* The value and the result may be the same object. */
void exchange(size_t size, void *object, const void *value, void *result, int order) {
  (void)order;
  void *old = __builtin_alloca(size);
  __builtin_memmove(old, object, size);
  __builtin_memmove(object, value, size);
  __builtin_memmove(result, old, size);
}

_Bool compare_exchange(size_t size, void *object, void *expected, const void *value, int success_order, int failure_order) {
  (void)success_order, (void)failure_order;
  for (size_t i = 0; i < size; i++) {
    if (((unsigned char *)object)[i] == ((unsigned char *)expected)[i]) continue;
    __builtin_memmove(expected, object, size);
    return 0;
  }
  __builtin_memmove(object, value, size);
  return 1;
}

_Bool is_lock_free(size_t size, const void *object) {
  (void)size, (void)object;
  return __kinduct_any_bool();
}
