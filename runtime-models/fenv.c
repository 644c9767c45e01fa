/* Arithmetic always rounds to nearest and raises no flags, so whatever would change or observe that is unsupported. */
#include "primitives.h"

/* Its value on x86, ARM, RISC-V and PowerPC. */
enum { FE_TONEAREST = 0 };

int fegetround(void) { return FE_TONEAREST; }

int fesetround(int mode) {
  if (mode != FE_TONEAREST) __kinduct_unsupported("a rounding mode other than to-nearest");
  return 0;
}

/* Harmless, since no run gets past reading a flag. */
int feclearexcept(int flags) {
  (void)flags;
  return 0;
}

#define DEFINE_UNSUPPORTED(name, ...)                                                                                 \
  int name(__VA_ARGS__) { __kinduct_unsupported("floating-point exception flags and environments"); }

#pragma clang diagnostic ignored "-Wunused-parameter"
DEFINE_UNSUPPORTED(fetestexcept, int flags)
DEFINE_UNSUPPORTED(feraiseexcept, int flags)
DEFINE_UNSUPPORTED(feenableexcept, int flags)
DEFINE_UNSUPPORTED(fegetexceptflag, void *saved, int flags)
DEFINE_UNSUPPORTED(fesetexceptflag, const void *saved, int flags)
DEFINE_UNSUPPORTED(fegetenv, void *environment)
DEFINE_UNSUPPORTED(feholdexcept, void *environment)
DEFINE_UNSUPPORTED(fesetenv, const void *environment)
DEFINE_UNSUPPORTED(feupdateenv, const void *environment)
