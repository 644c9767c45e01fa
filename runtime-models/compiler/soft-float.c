/* The float helpers of libgcc and compiler-rt. */
#include "../common.h"

/* C's operators need only the sign of a comparison, and libraries differ in the rest. */
static int with_sign(int sign) {
  int size = any_int_between(1, SCHAR_MAX);
  return sign < 0 ? -size : sign > 0 ? size : 0;
}

#define ORDER(if_unordered) (__builtin_isunordered(left, right) ? (if_unordered) : (left > right) - (left < right))

#define DEFINE_OPERATIONS(mode, Float)                                                                                \
  Float __add##mode##3(Float left, Float right) { return left + right; }                                              \
  Float __sub##mode##3(Float left, Float right) { return left - right; }                                              \
  Float __mul##mode##3(Float left, Float right) { return left * right; }                                              \
  Float __div##mode##3(Float left, Float right) { return left / right; }                                              \
  Float __neg##mode##2(Float value) { return -value; }                                                                \
  int __unord##mode##2(Float left, Float right) { return __builtin_isunordered(left, right); }                        \
  int __eq##mode##2(Float left, Float right) { return with_sign(left == right ? 0 : __kinduct_any_bool() ? 1 : -1); } \
  int __ne##mode##2(Float left, Float right) { return __eq##mode##2(left, right); }                                   \
  int __cmp##mode##2(Float left, Float right) { return ORDER(1); }                                                    \
  int __lt##mode##2(Float left, Float right) { return with_sign(ORDER(1)); }                                          \
  int __le##mode##2(Float left, Float right) { return with_sign(ORDER(1)); }                                          \
  int __gt##mode##2(Float left, Float right) { return with_sign(ORDER(-1)); }                                         \
  int __ge##mode##2(Float left, Float right) { return with_sign(ORDER(-1)); }

DEFINE_OPERATIONS(sf, float)

#if __SIZEOF_DOUBLE__ == 8
DEFINE_OPERATIONS(df, double)

double __extendsfdf2(float value) { return value; }
float __truncdfsf2(double value) { return (float)value; }
#endif
