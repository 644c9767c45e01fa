#include <stdint.h>

#define MODE si
typedef int32_t Signed;
typedef uint32_t Unsigned;

#include "integers.h"

Unsigned __bswapsi2(Unsigned value) { return __builtin_bswap32(value); }
