/* What the stack protector and _FORTIFY_SOURCE call once they have found an overflow. */
#include "../common.h"

static _Noreturn void report_overflow(void) {
  __kinduct_check(0, "deref", "a buffer overflow is reported");
  __kinduct_halt();
}

_Noreturn void __stack_chk_fail(void) { report_overflow(); }
_Noreturn void __chk_fail(void) { report_overflow(); }
