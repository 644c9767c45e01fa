/* One variable under the names that avr-libc, glibc and newlib give it. Error numbers are Linux's. */
#include "common.h"

int errno;

int *__errno_location(void) { return &errno; }
int *__errno(void) { return &errno; }

char *strerror(int code) {
  (void)code;
  __kinduct_note("strerror returns any string of at most 63 characters.");
  return any_library_string(63);
}
