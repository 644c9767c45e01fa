/* The helpers of ARM's run-time ABI. Those that return a quotient and a remainder in registers cannot be declared in C. */
#include "../common.h"

#if __SIZEOF_DOUBLE__ == 8

#define DEFINE_AS(name, helper, Result, Operand)                                                                      \
  Result helper(Operand value);                                                                                       \
  Result __aeabi_##name(Operand value) { return helper(value); }

#define DEFINE_BINARY_AS(name, helper, Type, Second)                                                                  \
  Type helper(Type left, Second right);                                                                               \
  Type __aeabi_##name(Type left, Second right) { return helper(left, right); }

DEFINE_BINARY_AS(idiv, __divsi3, int32_t, int32_t)
DEFINE_BINARY_AS(uidiv, __udivsi3, uint32_t, uint32_t)
DEFINE_BINARY_AS(llsl, __ashldi3, uint64_t, int)
DEFINE_BINARY_AS(llsr, __lshrdi3, uint64_t, int)
DEFINE_BINARY_AS(lasr, __ashrdi3, int64_t, int)

uint64_t __aeabi_lmul(uint64_t left, uint64_t right) { return left * right; }
int __aeabi_lcmp(int64_t left, int64_t right) { return (left > right) - (left < right); }
int __aeabi_ulcmp(uint64_t left, uint64_t right) { return (left > right) - (left < right); }

#define DEFINE_FLOAT(letter, mode, Float)                                                                             \
  Float __aeabi_##letter##add(Float left, Float right) { return left + right; }                                       \
  Float __aeabi_##letter##sub(Float left, Float right) { return left - right; }                                       \
  Float __aeabi_##letter##rsub(Float left, Float right) { return right - left; }                                      \
  Float __aeabi_##letter##mul(Float left, Float right) { return left * right; }                                       \
  Float __aeabi_##letter##div(Float left, Float right) { return left / right; }                                       \
  Float __aeabi_##letter##neg(Float value) { return -value; }                                                         \
  int __aeabi_##letter##cmpeq(Float left, Float right) { return left == right; }                                      \
  int __aeabi_##letter##cmplt(Float left, Float right) { return left < right; }                                       \
  int __aeabi_##letter##cmple(Float left, Float right) { return left <= right; }                                      \
  int __aeabi_##letter##cmpge(Float left, Float right) { return left >= right; }                                      \
  int __aeabi_##letter##cmpgt(Float left, Float right) { return left > right; }                                       \
  int __aeabi_##letter##cmpun(Float left, Float right) { return __builtin_isunordered(left, right); }                 \
  Float __aeabi_i2##letter(int32_t value) { return (Float)value; }                                                    \
  Float __aeabi_ui2##letter(uint32_t value) { return (Float)value; }                                                  \
  Float __aeabi_l2##letter(int64_t value) { return (Float)value; }                                                    \
  Float __aeabi_ul2##letter(uint64_t value) { return (Float)value; }                                                  \
  DEFINE_AS(letter##2iz, __fix##mode##si, int32_t, Float)                                                             \
  DEFINE_AS(letter##2uiz, __fixuns##mode##si, uint32_t, Float)                                                        \
  DEFINE_AS(letter##2lz, __fix##mode##di, int64_t, Float)                                                             \
  DEFINE_AS(letter##2ulz, __fixuns##mode##di, uint64_t, Float)

DEFINE_FLOAT(f, sf, float)
DEFINE_FLOAT(d, df, double)

double __aeabi_f2d(float value) { return value; }
float __aeabi_d2f(double value) { return (float)value; }

/* The number is the alignment that the caller promises. memset's size comes before its byte. */
#define DEFINE_MEMORY(alignment)                                                                                      \
  void __aeabi_memcpy##alignment(void *target, const void *source, size_t size) {                                     \
    __builtin_memcpy(target, source, size);                                                                           \
  }                                                                                                                   \
  void __aeabi_memmove##alignment(void *target, const void *source, size_t size) {                                    \
    __builtin_memmove(target, source, size);                                                                          \
  }                                                                                                                   \
  void __aeabi_memset##alignment(void *target, size_t size, int byte) { __builtin_memset(target, byte, size); }       \
  void __aeabi_memclr##alignment(void *target, size_t size) { __builtin_memset(target, 0, size); }

DEFINE_MEMORY()
DEFINE_MEMORY(4)
DEFINE_MEMORY(8)

#endif
