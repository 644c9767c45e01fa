/* Floats from text. Where the digits and the power of ten are both exact in the type, one operation rounds correctly
   (Clinger's fast path). Any other number is enclosed in an interval of relative width below 2^-56, and the result is what
   some point of that rounds to. For float and double that is nearly always a single value. */
#include <float.h>

#include "numeral-functions.h"

typedef unsigned Wide __attribute__((mode(TI)));

/* The number lies from `low` to `low + error`, times 2^exponent. The top bit of `low` is set. */
typedef struct {
  unsigned long long low;
  unsigned error;
  long exponent;
} Enclosure;

/* The factor and the product are both cut off, each by less than 2^-63 of its value. */
static void multiply(Enclosure *number, unsigned long long factor, int exponent) {
  Wide product = (Wide)number->low * factor;
  int shift = 63 + (int)(product >> 127);
  *number = (Enclosure){(unsigned long long)(product >> shift), number->error + 5, number->exponent + exponent + shift};
}

/* 10^n and 10^-n, each as a significand that is rounded down and a power of two. */
#define STEP(n, up, up_exponent, down, down_exponent)                                                                 \
  if ((n) <= farthest && (distance & (n))) multiply(&number, power < 0 ? down : up, power < 0 ? down_exponent : up_exponent)

/* Any exponent of ten beyond `farthest` gives zero or infinity. */
static Enclosure enclose(const Numeral *numeral, long farthest) {
  _Bool is_hex = numeral->notation == HEXADECIMAL;
  long long limit = is_hex ? 4 * farthest : farthest;
  long power = (long)__builtin_elementwise_max(-limit, __builtin_elementwise_min(numeral->exponent, limit));
  int zeros = __builtin_clzll(numeral->digits | 1);

  /* With further digits there are at least 10^18 units, each of which becomes at most 19. */
  Enclosure number = {numeral->digits << zeros, numeral->has_more ? 19 : 0, (is_hex ? power : 0) - zeros};
  long distance = is_hex ? 0 : power < 0 ? -power : power;
  STEP(1, 0xa000000000000000, -60, 0xcccccccccccccccc, -67);
  STEP(2, 0xc800000000000000, -57, 0xa3d70a3d70a3d70a, -70);
  STEP(4, 0x9c40000000000000, -50, 0xd1b71758e219652b, -77);
  STEP(8, 0xbebc200000000000, -37, 0xabcc77118461cefc, -90);
  STEP(16, 0x8e1bc9bf04000000, -10, 0xe69594bec44de15b, -117);
  STEP(32, 0x9dc5ada82b70b59d, 43, 0xcfb11ead453994ba, -170);
  STEP(64, 0xc2781f49ffcfa6d5, 149, 0xa87fea27a539e9a5, -276);
  STEP(128, 0x93ba47c980e98cdf, 362, 0xddd0467c64bce4a0, -489);
  STEP(256, 0xaa7eebfb9df9de8d, 787, 0xc0314325637a1939, -914);
  STEP(512, 0xe319a0aea60e91c6, 1637, 0x9049ee32db23d21c, -1764);
  STEP(1024, 0xc976758681750c17, 3338, 0xa2a682a5da57c0bd, -3465);
  STEP(2048, 0x9e8b3b5dc53d5de4, 6740, 0xceae534f34362de4, -6867);
  STEP(4096, 0xc46052028a20979a, 13543, 0xa6dd04c8d2ce9fde, -13670);
  return number;
}

/* Rounds to nearest even. The result has IEEE 754's layout without a sign, and is at most `infinity`. */
static Wide round_enclosure(Enclosure number, int precision, long least_exponent, Wide infinity) {
  enum { EXTRA_BITS = 56 };
  unsigned long long offset = __kinduct_any_long_long(), span = (unsigned long long)number.error << EXTRA_BITS;
  Wide point = ((Wide)number.low << EXTRA_BITS) + __builtin_elementwise_min(offset, span);
  int length = 64 + EXTRA_BITS + (int)(point >> (64 + EXTRA_BITS));
  long above_least = number.exponent - EXTRA_BITS + length - least_exponent;
  long dropped = __builtin_elementwise_min(length - precision + __builtin_elementwise_max(-above_least, 0l), 127l);
  Wide half = (Wide)1 << (dropped - 1), kept = point >> dropped, rest = point & (2 * half - 1);
  kept += (rest > half) | ((rest == half) & (_Bool)(kept & 1));

  /* The leading bit of a normal number adds the missing 1 to the exponent field, as does a carry. */
  long field = __builtin_elementwise_min(__builtin_elementwise_max(above_least, 0l), 4 - 2 * least_exponent);
  Wide bits = ((Wide)field << (precision - 1)) + kept;
  if (bits >= infinity || bits == 0) errno = ERANGE;
  else if (bits <= (Wide)1 << (precision - 1)) may_set_errno(ERANGE);
  return bits < infinity ? bits : infinity;
}

static Wide encode(const Numeral *numeral, int precision, long least_exponent, long farthest) {
  if (precision == 106) __kinduct_unsupported("long double as a pair of doubles");
  Wide infinity = (Wide)(5 - 2 * least_exponent) << (precision - 1), quiet = (Wide)1 << (precision - 2), bits;
  if (numeral->notation == INFINITE_VALUE) bits = infinity;
  else if (numeral->notation == NOT_A_NUMBER) {
    if (numeral->has_more) may_set_errno(ERANGE);
    bits = infinity | quiet | (numeral->has_more ? __kinduct_any_long_long() & (quiet - 1) : 0);
  } else if (numeral->digits == 0) bits = 0;
  else bits = round_enclosure(enclose(numeral, farthest), precision, least_exponent, infinity);
  if (precision != 64) return bits;

  /* The x87 format stores the leading bit. */
  Wide field = bits >> 63;
  return field << 64 | (Wide)(field != 0) << 63 | (bits & INT64_MAX);
}

/* 10^n is exact as long as 5^n is, and log2(5) is below 7/3. */
#define IS_FAST(numeral, precision)                                                                                   \
  (numeral->notation == DECIMAL && !numeral->has_more && (Wide)numeral->digits >> (precision) == 0 &&                 \
   IN_RANGE(numeral->exponent, -FAST_POWERS(precision), FAST_POWERS(precision)))
#define FAST_POWERS(precision) ((precision) < 64 ? 3 * (precision) / 7 : 27)

#define DEFINE_ROUNDING(name, Real, LIMIT)                                                                            \
  Real name(const Numeral *numeral) {                                                                                 \
    require_nearest();                                                                                                \
    Real value = (Real)numeral->digits;                                                                               \
    if (!IS_FAST(numeral, LIMIT##_MANT_DIG)) {                                                                        \
      Wide bits = encode(numeral, LIMIT##_MANT_DIG, LIMIT##_MIN_EXP, 60 - LIMIT##_MIN_10_EXP);                        \
      __builtin_memcpy(&value, (char *)&bits + (IS_BIG_ENDIAN ? sizeof bits - sizeof value : 0), sizeof value);       \
    } else if (numeral->exponent != 0) {                                                                              \
      int n = (int)(numeral->exponent < 0 ? -numeral->exponent : numeral->exponent);                                  \
      Real scale = (Real)power_of_five(n) * (Real)(1ul << n);                                                         \
      value = numeral->exponent < 0 ? value / scale : value * scale;                                                  \
    }                                                                                                                 \
    return numeral->negative ? -value : value;                                                                        \
  }

#define IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

DEFINE_ROUNDING(__kinduct_round_to_float, float, FLT)
DEFINE_ROUNDING(__kinduct_round_to_double, double, DBL)
DEFINE_ROUNDING(__kinduct_round_to_long_double, long double, LDBL)

DEFINE_FLOAT_READERS(strto)

double atof(const char *text) { return strtod(text, NULL); }
