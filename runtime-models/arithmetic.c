/* Integer functions of <stdlib.h>, <inttypes.h>, <strings.h> and <arpa/inet.h>. */
#include "common.h"

#define DEFINE_ABS(name, Type, minimum)                                                                               \
  Type name(Type value) {                                                                                             \
    __kinduct_check(value != (minimum), "overflow", "the absolute value of the smallest integer does not fit");       \
    return value < 0 ? (Type)(0 - (unsigned long long)value) : value;                                                 \
  }

DEFINE_ABS(abs, int, INT_MIN)
DEFINE_ABS(labs, long, LONG_MIN)
DEFINE_ABS(llabs, long long, LLONG_MIN)
DEFINE_ABS(imaxabs, intmax_t, INTMAX_MIN)

#define DEFINE_DIV(name, Result, Type, minimum)                                                                       \
  typedef struct {                                                                                                    \
    Type quot, rem;                                                                                                   \
  } Result;                                                                                                           \
  Result name(Type dividend, Type divisor) {                                                                          \
    _Bool overflows = dividend == (minimum) && divisor == -1;                                                         \
    __kinduct_check(divisor != 0, "division", "division by zero");                                                    \
    __kinduct_check(!overflows, "overflow", "the quotient does not fit");                                             \
    if (divisor == 0) return (Result){(Type)__kinduct_any_long_long(), (Type)__kinduct_any_long_long()};              \
    if (overflows) return (Result){dividend, 0};                                                                      \
    return (Result){dividend / divisor, dividend % divisor};                                                          \
  }

DEFINE_DIV(div, div_t, int, INT_MIN)
DEFINE_DIV(ldiv, ldiv_t, long, LONG_MIN)
DEFINE_DIV(lldiv, lldiv_t, long long, LLONG_MIN)
DEFINE_DIV(imaxdiv, imaxdiv_t, intmax_t, INTMAX_MIN)

int ffs(int value) { return __builtin_ffs(value); }
int ffsl(long value) { return __builtin_ffsl(value); }
int ffsll(long long value) { return __builtin_ffsll(value); }

#define IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

uint16_t htons(uint16_t value) { return IS_BIG_ENDIAN ? value : __builtin_bswap16(value); }
uint16_t ntohs(uint16_t value) { return IS_BIG_ENDIAN ? value : __builtin_bswap16(value); }
uint32_t htonl(uint32_t value) { return IS_BIG_ENDIAN ? value : __builtin_bswap32(value); }
uint32_t ntohl(uint32_t value) { return IS_BIG_ENDIAN ? value : __builtin_bswap32(value); }
