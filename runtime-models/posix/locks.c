/* POSIX's locks, for a program with one thread. No one could end a wait for a lock, so that is unsupported. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

static _Noreturn void wait_for_ever(void) { __kinduct_unsupported("waiting for a lock that no other thread can release"); }

/* Mutexes */

enum { DESTROYED = -1 };

int pthread_mutexattr_init(int *kind) { return *kind = 0; }

int pthread_mutexattr_destroy(int *kind) {
  check_readable(kind, sizeof *kind);
  return 0;
}

static _Bool is_kind(int kind) { return IN_RANGE(kind, 0, LINUX_PTHREAD_MUTEX_ADAPTIVE_NP); }

int pthread_mutexattr_settype(int *kind, int wanted) {
  if (!is_kind(wanted)) return EINVAL;
  *kind = wanted;
  return 0;
}

int pthread_mutexattr_gettype(const int *kind, int *result) {
  *result = *kind;
  return 0;
}

int pthread_mutex_init(Mutex *mutex, const int *kind) {
  *mutex = (Mutex){.kind = kind ? *kind : 0};
  return 0;
}

int pthread_mutex_destroy(Mutex *mutex) {
  if (mutex->is_locked) return LINUX_EBUSY;
  mutex->kind = DESTROYED;
  return 0;
}

static int try_lock(Mutex *mutex) {
  if (!is_kind(mutex->kind)) return EINVAL;
  if (mutex->kind == LINUX_PTHREAD_MUTEX_RECURSIVE) {
    if (mutex->depth == UINT_MAX) return LINUX_EAGAIN;
    mutex->depth++;
  } else if (mutex->is_locked) {
    return LINUX_EBUSY;
  }
  mutex->is_locked = 1;
  return 0;
}

int pthread_mutex_trylock(Mutex *mutex) { return try_lock(mutex); }

int pthread_mutex_lock(Mutex *mutex) {
  int error = try_lock(mutex);
  if (error != LINUX_EBUSY) return error;
  if (mutex->kind != LINUX_PTHREAD_MUTEX_ERRORCHECK) wait_for_ever();
  return LINUX_EDEADLK;
}

static _Bool refuses_unlock(const Mutex *mutex) {
  return !mutex->is_locked && IN_RANGE(mutex->kind, LINUX_PTHREAD_MUTEX_RECURSIVE, LINUX_PTHREAD_MUTEX_ERRORCHECK);
}

int pthread_mutex_unlock(Mutex *mutex) {
  if (!is_kind(mutex->kind)) return EINVAL;
  if (refuses_unlock(mutex)) return LINUX_EPERM;
  if (mutex->kind != LINUX_PTHREAD_MUTEX_RECURSIVE || --mutex->depth == 0) mutex->is_locked = 0;
  return 0;
}

/* Conditions, whose waits may end for no reason */

int pthread_condattr_init(int *attributes) { return *attributes = 0; }
int pthread_condattr_destroy(int *kind) { return pthread_mutexattr_destroy(kind); }

int pthread_condattr_setclock(int *attributes, int clock) {
  check_readable(attributes, sizeof *attributes);
  return IN_RANGE(clock, 0, 1) ? 0 : EINVAL;
}

int pthread_cond_init(void *condition, const int *attributes) {
  if (attributes) check_input(attributes, sizeof *attributes);
  __builtin_memset(condition, 0, CONDITION_SIZE);
  return 0;
}

static int use_condition(void *condition) {
  check_input(condition, CONDITION_SIZE);
  return 0;
}

int pthread_cond_signal(void *condition) { return use_condition(condition); }
int pthread_cond_broadcast(void *condition) { return pthread_cond_signal(condition); }
int pthread_cond_destroy(void *condition) { return pthread_cond_signal(condition); }

static int wake(void *condition, Mutex *mutex) {
  use_condition(condition);
  if (!is_kind(mutex->kind)) return EINVAL;
  if (refuses_unlock(mutex)) return LINUX_EPERM;
  mutex->is_locked = 1;
  return 0;
}

int pthread_cond_wait(void *condition, Mutex *mutex) {
  __kinduct_note("pthread_cond_wait returns, though no other thread signals.");
  return wake(condition, mutex);
}

int pthread_cond_timedwait(void *condition, Mutex *mutex, const Time *deadline) {
  if (!IN_RANGE(deadline->fraction, 0, NANOSECONDS - 1)) return EINVAL;
  int error = wake(condition, mutex);
  return error == 0 && __kinduct_any_bool() ? LINUX_ETIMEDOUT : error;
}

/* Read-write locks */

int pthread_rwlock_init(ReadWriteLock *lock, const void *attributes) {
  (void)attributes;
  *lock = (ReadWriteLock){0};
  return 0;
}

int pthread_rwlock_destroy(ReadWriteLock *lock) {
  check_readable(lock, sizeof *lock);
  return 0;
}

static int lock_for_reading(ReadWriteLock *lock, int refusal) {
  if (lock->is_written) return refusal;
  if (lock->readers == UINT_MAX) return LINUX_EAGAIN;
  lock->readers++;
  return 0;
}

int pthread_rwlock_rdlock(ReadWriteLock *lock) { return lock_for_reading(lock, LINUX_EDEADLK); }
int pthread_rwlock_tryrdlock(ReadWriteLock *lock) { return lock_for_reading(lock, LINUX_EBUSY); }

int pthread_rwlock_trywrlock(ReadWriteLock *lock) {
  if (lock->is_written || lock->readers > 0) return LINUX_EBUSY;
  lock->is_written = 1;
  return 0;
}

int pthread_rwlock_wrlock(ReadWriteLock *lock) {
  if (lock->is_written) return LINUX_EDEADLK;
  if (lock->readers > 0) wait_for_ever();
  lock->is_written = 1;
  return 0;
}

int pthread_rwlock_unlock(ReadWriteLock *lock) {
  if (lock->is_written) lock->is_written = 0;
  else if (lock->readers > 0) lock->readers--;
  else __kinduct_unsupported("unlocking a read-write lock that is not locked");
  return 0;
}

/* Spin locks, which on x86 are free while they hold 1 */

int pthread_spin_init(int *lock, int is_shared) {
  (void)is_shared;
  *lock = 1;
  return 0;
}

int pthread_spin_destroy(int *kind) { return pthread_mutexattr_destroy(kind); }

int pthread_spin_trylock(int *lock) {
  if (*lock != 1) return LINUX_EBUSY;
  return *lock = 0;
}

int pthread_spin_lock(int *lock) {
  if (*lock != 1) wait_for_ever();
  return *lock = 0;
}

int pthread_spin_unlock(int *lock) {
  *lock = 1;
  return 0;
}

/* Semaphores */

int sem_init(Semaphore *semaphore, int is_shared, unsigned value) {
  if (is_shared) __kinduct_unsupported("a semaphore that is shared between processes");
  if (value > INT_MAX) return fail_with(EINVAL);
  *semaphore = (Semaphore){.value = (int)value};
  return 0;
}

int sem_destroy(Semaphore *semaphore) {
  check_readable(semaphore, sizeof *semaphore);
  return 0;
}

int sem_post(Semaphore *semaphore) {
  if (semaphore->value == INT_MAX) return fail_with(EOVERFLOW);
  semaphore->value++;
  return 0;
}

int sem_trywait(Semaphore *semaphore) {
  if (semaphore->value == 0) return fail_with(LINUX_EAGAIN);
  semaphore->value--;
  return 0;
}

int sem_wait(Semaphore *semaphore) {
  if (semaphore->value == 0) wait_for_ever();
  semaphore->value--;
  return 0;
}

int sem_getvalue(Semaphore *semaphore, int *value) {
  *value = semaphore->value;
  return 0;
}

#endif
