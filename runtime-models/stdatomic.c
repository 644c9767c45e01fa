/* The functions of <stdatomic.h>, for a program that suppresses their macros. With one thread they are plain accesses. */

void atomic_thread_fence(int order) { (void)order; }
void atomic_signal_fence(int order) { (void)order; }

_Bool atomic_flag_test_and_set(_Bool *flag) {
  _Bool was_set = *flag;
  *flag = 1;
  return was_set;
}

void atomic_flag_clear(_Bool *flag) { *flag = 0; }
_Bool atomic_flag_test_and_set_explicit(_Bool *flag, int order) { return (void)order, atomic_flag_test_and_set(flag); }
void atomic_flag_clear_explicit(_Bool *flag, int order) { (void)order, atomic_flag_clear(flag); }
