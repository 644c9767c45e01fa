#include <stdint.h>

#define MODE di
typedef int64_t Signed;
typedef uint64_t Unsigned;

#include "integers.h"

Unsigned __bswapdi2(Unsigned value) { return __builtin_bswap64(value); }
