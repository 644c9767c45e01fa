/* One variable under the names that avr-libc, glibc and newlib give it. */
#include "common.h"

int errno;

static int *address_of_errno(void) {
  __kinduct_note("errno changes only where a library function reports an error.");
  return &errno;
}

int *__errno_location(void) { return address_of_errno(); }
int *__errno(void) { return address_of_errno(); }

char *strerror(int code) {
  (void)code;
  __kinduct_note("strerror returns any string of at most 63 characters.");
  return any_library_string(63);
}
