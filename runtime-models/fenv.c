/* The rounding mode is modelled. Arithmetic raises no flags, so a run that reads them or makes them trap is unsupported. */
#include "common.h"
#include "libc/fenv.h"

int fegetround(void) {
  int mode = __kinduct_rounding();
  return ONLY_IF(mode == 1, FE_DOWNWARD) | ONLY_IF(mode == 2, FE_UPWARD) | ONLY_IF(mode == 3, FE_TOWARDZERO);
}

int fesetround(int direction) {
  int mode = ONLY_IF(direction == FE_DOWNWARD, 1) | ONLY_IF(direction == FE_UPWARD, 2) | ONLY_IF(direction == FE_TOWARDZERO, 3);
  if (mode == 0 && direction != FE_TONEAREST) return 1;
  __kinduct_set_rounding(mode);
  return 0;
}

/* Every target's fenv_t has room for one byte. */
int fegetenv(fenv_t *environment) {
  *(char *)environment = (char)__kinduct_rounding();
  return 0;
}

int fesetenv(const fenv_t *environment) {
  __kinduct_set_rounding(environment == FE_DFL_ENV ? 0 : *(const char *)environment);
  return 0;
}

int feholdexcept(fenv_t *environment) { return fegetenv(environment); }
int feupdateenv(const fenv_t *environment) { return fesetenv(environment); }

#pragma clang diagnostic ignored "-Wunused-parameter"
int feclearexcept(int flags) { return 0; }
int feraiseexcept(int flags) { return 0; }

int fegetexceptflag(fexcept_t *saved, int flags) {
  __kinduct_havoc(saved, 1);
  return 0;
}

int fesetexceptflag(const fexcept_t *saved, int flags) {
  check_readable(saved, 1);
  return 0;
}

int fetestexcept(int flags) { __kinduct_unsupported("reading the floating-point exception flags"); }
int feenableexcept(int flags) { __kinduct_unsupported("floating-point traps"); }
