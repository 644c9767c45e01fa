/* <threads.h> for a program with one thread, on top of POSIX's threads as in glibc. thrd_create and thrd_exit are unsupported. */
#include "posix/system.h"

#ifdef KINDUCT_LINUX_X86

enum { THRD_SUCCESS, THRD_BUSY, THRD_ERROR, THRD_NOMEM, THRD_TIMEDOUT };
enum { MTX_RECURSIVE = 1 };

int pthread_mutex_init(void *mutex, const int *kind), pthread_mutex_destroy(void *mutex), pthread_mutex_lock(void *mutex),
    pthread_mutex_trylock(void *mutex), pthread_mutex_unlock(void *mutex);
int pthread_cond_init(void *condition, const int *attributes), pthread_cond_destroy(void *condition),
    pthread_cond_signal(void *condition), pthread_cond_broadcast(void *condition),
    pthread_cond_wait(void *condition, void *mutex),
    pthread_cond_timedwait(void *condition, void *mutex, const Time *deadline);
int pthread_key_create(unsigned *key, void (*destructor)(void *)), pthread_key_delete(unsigned key),
    pthread_setspecific(unsigned key, const void *value), pthread_once(int *state, void (*initialize)(void));
void *pthread_getspecific(unsigned key);
unsigned long pthread_self(void);
int nanosleep(const Time *duration, Time *left), __nanosleep64(const Time64 *duration, Time64 *left);

static int status_of(int error) {
  return error == 0 ? THRD_SUCCESS : error == LINUX_EBUSY ? THRD_BUSY : error == LINUX_ETIMEDOUT ? THRD_TIMEDOUT : THRD_ERROR;
}

int mtx_init(void *mutex, int type) {
  int kind = type & MTX_RECURSIVE ? LINUX_PTHREAD_MUTEX_RECURSIVE : 0;
  return status_of(pthread_mutex_init(mutex, &kind));
}

int mtx_lock(void *mutex) { return status_of(pthread_mutex_lock(mutex)); }
int mtx_trylock(void *mutex) { return status_of(pthread_mutex_trylock(mutex)); }
int mtx_unlock(void *mutex) { return status_of(pthread_mutex_unlock(mutex)); }
void mtx_destroy(void *mutex) { pthread_mutex_destroy(mutex); }

int mtx_timedlock(void *mutex, const Time *deadline) {
  _Bool is_valid = IN_RANGE(deadline->fraction, 0, NANOSECONDS - 1);
  int status = mtx_trylock(mutex);
  return status != THRD_BUSY ? status : is_valid ? THRD_TIMEDOUT : THRD_ERROR;
}

int cnd_init(void *condition) { return status_of(pthread_cond_init(condition, NULL)); }
int cnd_signal(void *condition) { return status_of(pthread_cond_signal(condition)); }
int cnd_broadcast(void *condition) { return status_of(pthread_cond_broadcast(condition)); }
int cnd_wait(void *condition, void *mutex) { return status_of(pthread_cond_wait(condition, mutex)); }
void cnd_destroy(void *condition) { pthread_cond_destroy(condition); }

int cnd_timedwait(void *condition, void *mutex, const Time *deadline) {
  return status_of(pthread_cond_timedwait(condition, mutex, deadline));
}

int tss_create(unsigned *key, void (*destructor)(void *)) { return status_of(pthread_key_create(key, destructor)); }
int tss_set(unsigned key, void *value) { return status_of(pthread_setspecific(key, value)); }
void *tss_get(unsigned key) { return pthread_getspecific(key); }
void tss_delete(unsigned key) { pthread_key_delete(key); }
void call_once(int *state, void (*initialize)(void)) { pthread_once(state, initialize); }

unsigned long thrd_current(void) { return pthread_self(); }
int thrd_equal(unsigned long first, unsigned long second) { return first == second; }
void thrd_yield(void) {}

/* Unlike nanosleep, thrd_sleep tells an interruption from other failures by its result. */
static int sleep_status(int result, int kept_error) {
  enum { EINTR = 4 };
  int status = result == 0 ? 0 : errno == EINTR ? -1 : -2;
  errno = kept_error;
  return status;
}

int thrd_sleep(const Time *duration, Time *left) {
  int kept = errno;
  return sleep_status(nanosleep(duration, left), kept);
}

/* The twins for a 64-bit time_t on a 32-bit target. A deadline matters only by whether its fraction is valid. */

int __thrd_sleep64(const Time64 *duration, Time64 *left) {
  int kept = errno;
  return sleep_status(__nanosleep64(duration, left), kept);
}

int __mtx_timedlock64(void *mutex, const Time64 *deadline) { return mtx_timedlock(mutex, &(Time){0, deadline->fraction}); }

int __cnd_timedwait64(void *condition, void *mutex, const Time64 *deadline) {
  return cnd_timedwait(condition, mutex, &(Time){0, deadline->fraction});
}

#pragma clang diagnostic ignored "-Wunused-parameter"
int thrd_join(unsigned long thread, int *result) { __kinduct_unsupported("thrd_join(), which needs a second thread"); }
int thrd_detach(unsigned long thread) { __kinduct_unsupported("thrd_detach(), which needs a second thread"); }

#endif
