/* The integer helpers of libgcc and compiler-rt for one width. The includer defines MODE, Signed and Unsigned. */
#include "../common.h"

#define JOIN(first, second, third) first##second##third
#define EXPAND(first, second, third) JOIN(first, second, third)
#define HELPER(operation, operands) EXPAND(__##operation, MODE, operands)

enum { BITS = CHAR_BIT * sizeof(Unsigned) };

#define MINIMUM ((Signed)((Unsigned)1 << (BITS - 1)))

static Unsigned any_value(void) {
  Unsigned value;
  __kinduct_havoc(&value, sizeof value);
  return value;
}

static _Bool is_divisor(Unsigned divisor) {
  __kinduct_check(divisor != 0, "division", "division by zero");
  return divisor != 0;
}

static _Bool quotient_overflows(Signed dividend, Signed divisor) {
  _Bool overflows = dividend == MINIMUM && divisor == -1;
  __kinduct_check(!overflows, "overflow", "the quotient does not fit");
  return overflows;
}

Unsigned HELPER(udiv, 3)(Unsigned dividend, Unsigned divisor) { return is_divisor(divisor) ? dividend / divisor : any_value(); }
Unsigned HELPER(umod, 3)(Unsigned dividend, Unsigned divisor) { return is_divisor(divisor) ? dividend % divisor : any_value(); }

Signed HELPER(div, 3)(Signed dividend, Signed divisor) {
  if (!is_divisor((Unsigned)divisor)) return (Signed)any_value();
  return quotient_overflows(dividend, divisor) ? dividend : dividend / divisor;
}

Signed HELPER(mod, 3)(Signed dividend, Signed divisor) {
  if (!is_divisor((Unsigned)divisor)) return (Signed)any_value();
  return quotient_overflows(dividend, divisor) ? 0 : dividend % divisor;
}

Unsigned HELPER(udivmod, 4)(Unsigned dividend, Unsigned divisor, Unsigned *remainder) {
  if (remainder) *remainder = HELPER(umod, 3)(dividend, divisor);
  return HELPER(udiv, 3)(dividend, divisor);
}

Signed HELPER(divmod, 4)(Signed dividend, Signed divisor, Signed *remainder) {
  *remainder = HELPER(mod, 3)(dividend, divisor);
  return HELPER(div, 3)(dividend, divisor);
}

/* These wrap, since the compiler calls them for unsigned operands too. */
Unsigned HELPER(mul, 3)(Unsigned left, Unsigned right) { return left * right; }
Unsigned HELPER(neg, 2)(Unsigned value) { return -value; }

Signed HELPER(mulo, 4)(Signed left, Signed right, int *overflows) {
  Signed product;
  *overflows = __builtin_mul_overflow(left, right, &product);
  return product;
}

/* What -ftrapv calls. They abort on an overflow. */
static void trap_if(_Bool overflows) {
  __kinduct_check(!overflows, "overflow", "the result does not fit");
  if (overflows) __kinduct_halt();
}

#define DEFINE_TRAPPING(operation)                                                                                    \
  Signed HELPER(operation##v, 3)(Signed left, Signed right) {                                                         \
    Signed result;                                                                                                    \
    trap_if(__builtin_##operation##_overflow(left, right, &result));                                                  \
    return result;                                                                                                    \
  }

DEFINE_TRAPPING(add)
DEFINE_TRAPPING(sub)
DEFINE_TRAPPING(mul)

Signed HELPER(negv, 2)(Signed value) { return HELPER(subv, 3)(0, value); }
Signed HELPER(absv, 2)(Signed value) { return value < 0 ? HELPER(subv, 3)(0, value) : value; }

static _Bool is_count(int count) {
  __kinduct_check(IN_RANGE(count, 0, BITS - 1), "shift", "the shift count is negative, or not less than the width");
  return IN_RANGE(count, 0, BITS - 1);
}

Unsigned HELPER(ashl, 3)(Unsigned value, int count) { return is_count(count) ? value << count : any_value(); }
Unsigned HELPER(lshr, 3)(Unsigned value, int count) { return is_count(count) ? value >> count : any_value(); }
Signed HELPER(ashr, 3)(Signed value, int count) { return is_count(count) ? value >> count : (Signed)any_value(); }

/* 0, 1 or 2 for less, equal or greater. */
int HELPER(cmp, 2)(Signed left, Signed right) { return (left >= right) + (left > right); }
int HELPER(ucmp, 2)(Unsigned left, Unsigned right) { return (left >= right) + (left > right); }

int HELPER(clz, 2)(Unsigned value) { return value ? __builtin_clzg(value) : __kinduct_any_int(); }
int HELPER(ctz, 2)(Unsigned value) { return value ? __builtin_ctzg(value) : __kinduct_any_int(); }
int HELPER(ffs, 2)(Unsigned value) { return value ? __builtin_ctzg(value) + 1 : 0; }
int HELPER(popcount, 2)(Unsigned value) { return __builtin_popcountg(value); }
int HELPER(parity, 2)(Unsigned value) { return __builtin_popcountg(value) & 1; }
int HELPER(clrsb, 2)(Signed value) { return __builtin_clzg((Unsigned)(value < 0 ? ~value : value), (int)BITS) - 1; }

/* A float fits if it is less than one beyond the type's range. Below the minimum, that distance is exact. */
static _Bool fits(_Bool is_in_range) {
  __kinduct_check(is_in_range, "float-cast", "the value does not fit the integer type");
  return is_in_range;
}

#define DEFINE_CONVERSIONS(mode, Float)                                                                               \
  Float EXPAND(__float, MODE, mode)(Signed value) { return (Float)value; }                                            \
  Float EXPAND(__floatun, MODE, mode)(Unsigned value) { return (Float)value; }                                        \
  Signed EXPAND(__fix##mode, MODE, )(Float value) {                                                                   \
    return fits(value - (Float)MINIMUM > -1 && value < -(Float)MINIMUM) ? (Signed)value : (Signed)any_value();        \
  }                                                                                                                   \
  Unsigned EXPAND(__fixuns##mode, MODE, )(Float value) {                                                              \
    return fits(value > -1 && value / 2 < -(Float)MINIMUM) ? (Unsigned)value : any_value();                           \
  }

DEFINE_CONVERSIONS(sf, float)
#if __SIZEOF_DOUBLE__ == 8
DEFINE_CONVERSIONS(df, double)
#endif
