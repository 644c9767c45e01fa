// expect: SAFE or UNKNOWN
#include <assert.h>

_Bool __CPROVER_r_ok(const void *, unsigned long);
int main(void) {
  char frame[16] = {0};
  assert(__CPROVER_r_ok(frame, sizeof frame));
}
