/* The syntax of numbers in text, for strtol, strtod, sscanf and their wide twins. */
#ifndef KINDUCT_NUMERAL_H
#define KINDUCT_NUMERAL_H

#include "text.h"

/* A field of sscanf also ends at its width, and follows glibc's looser syntax. Its file defines IS_FIELD as 1. */
#ifndef IS_FIELD
#define IS_FIELD 0
#define CHAR_AT(text, i) (text)[i]
#endif

/* Reads `text`, of which a field has `limit` characters. */
#define AT(i) (IS_FIELD && (i) >= limit ? 0 : CHAR_AT(text, i))

typedef enum { C11, C23 } Dialect;

enum { LARGEST_BASE = 36 };

static inline int digit_value(Char c) {
  Char letter = lower_case(c);
  return IS_DIGIT(c) ? (int)(c - '0') : IS_LOWER(letter) ? (int)(letter - 'a' + 10) : LARGEST_BASE;
}

/* Integers */

/* `length` is 0 where there is no number. */
typedef struct {
  unsigned long long magnitude;
  size_t length;
  _Bool negative, overflowed;
} Integer;

/* A prefix with no digit after it is the number 0 followed by a letter, but a field takes the letter too. */
static inline _Bool has_prefix(const Char *text, size_t limit, size_t i, char letter, int base) {
  return AT(i) == '0' && lower_case(AT(i + 1)) == (Char)letter && (IS_FIELD || digit_value(AT(i + 2)) < base);
}

/* Starts at `i`, after any white space. */
static inline Integer parse_integer(const Char *text, size_t limit, size_t i, int base, Dialect dialect) {
  Integer number = {0, 0, AT(i) == '-', 0};
  if (number.negative || AT(i) == '+') i++;

  size_t first = i;
  if ((base == 0 || base == 16) && has_prefix(text, limit, i, 'x', 16)) {
    base = 16;
    i += 2;
  } else if (dialect == C23 && (base == 0 || base == 2) && has_prefix(text, limit, i, 'b', 2)) {
    base = 2;
    i += 2;
  } else if (base == 0) {
    base = AT(i) == '0' ? 8 : 10;
  }

  for (int digit; (digit = digit_value(AT(i))) < base; i++) {
    number.overflowed |= __builtin_mul_overflow(number.magnitude, (unsigned long long)base, &number.magnitude);
    number.overflowed |= __builtin_add_overflow(number.magnitude, (unsigned long long)digit, &number.magnitude);
  }
  number.length = i == first ? 0 : i;
  return number;
}

static inline long long to_signed(Integer number, long long maximum) {
  if (number.overflowed || number.magnitude > (unsigned long long)maximum + number.negative) {
    errno = ERANGE;
    return number.negative ? -maximum - 1 : maximum;
  }
  return (long long)(number.negative ? 0 - number.magnitude : number.magnitude);
}

static inline unsigned long long to_unsigned(Integer number, unsigned long long maximum) {
  if (number.overflowed || number.magnitude > maximum) {
    errno = ERANGE;
    return maximum;
  }
  return number.negative ? 0 - number.magnitude : number.magnitude;
}

/* Floats */

typedef enum { DECIMAL, HEXADECIMAL, INFINITE_VALUE, NOT_A_NUMBER } Notation;

/* The value is `digits` times a power of ten, or of two if it is hexadecimal. `has_more` stands for further digits that are
   not all zeros, or for the payload of a NaN. */
typedef struct {
  unsigned long long digits;
  long long exponent;
  Notation notation;
  _Bool negative, has_more;
} Numeral;

float __kinduct_round_to_float(const Numeral *numeral);
double __kinduct_round_to_double(const Numeral *numeral);
long double __kinduct_round_to_long_double(const Numeral *numeral);

#define SPELLS(i, a, b, c) (lower_case(AT(i)) == (a) && lower_case(AT(i + 1)) == (b) && lower_case(AT(i + 2)) == (c))

/* Each of these starts at `i` and returns where its part ends, or 0 if there is no number. */

static inline size_t parse_infinity(const Char *text, size_t limit, size_t i) {
  if (SPELLS(i + 3, 'i', 'n', 'i') && SPELLS(i + 5, 'i', 't', 'y')) return i + 8;
  return IS_FIELD && lower_case(AT(i + 3)) == 'i' ? 0 : i + 3;
}

static inline size_t parse_payload(const Char *text, size_t limit, size_t i, Numeral *numeral) {
  if (IS_FIELD || AT(i) != '(') return i;
  size_t end = i + 1;
  while (digit_value(AT(end)) < LARGEST_BASE || AT(end) == '_') end++;
  numeral->has_more = AT(end) == ')';
  return numeral->has_more ? end + 1 : i;
}

static inline size_t parse_significand(const Char *text, size_t limit, size_t i, Numeral *numeral) {
  _Bool is_hex = numeral->notation == HEXADECIMAL, has_point = 0, has_digit = 0;
  int base = is_hex ? 16 : 10, step = is_hex ? 4 : 1;
  unsigned long long full = is_hex ? 1ull << 60 : 1000000000000000000ull;
  for (;; i++) {
    Char c = AT(i);
    int digit = digit_value(c);
    if (c == '.' && !has_point) {
      has_point = 1;
      continue;
    }
    if (digit >= base) return has_digit ? i : 0;
    has_digit = 1;
    if (numeral->digits < full) {
      numeral->digits = numeral->digits * (unsigned)base + (unsigned)digit;
    } else {
      numeral->has_more |= digit != 0;
      numeral->exponent += step;
    }
    numeral->exponent -= ONLY_IF(has_point, step);
  }
}

static inline size_t parse_exponent(const Char *text, size_t limit, size_t i, Numeral *numeral) {
  if (lower_case(AT(i)) != (numeral->notation == HEXADECIMAL ? 'p' : 'e')) return i;
  _Bool negative = AT(i + 1) == '-';
  size_t first = i + 1 + (negative || AT(i + 1) == '+'), end = first;
  /* No string has the digits to make up for an exponent beyond this. */
  const long long farthest = 1ll << 58;
  long long exponent = 0;
  for (Char c; c = AT(end), IS_DIGIT(c); end++) exponent = __builtin_elementwise_min(exponent * 10 + (c - '0'), farthest);
  numeral->exponent += negative ? -exponent : exponent;
  return end == first && !IS_FIELD ? i : end;
}

static inline size_t parse_float(const Char *text, size_t limit, size_t i, Numeral *numeral) {
  _Bool negative = AT(i) == '-';
  *numeral = (Numeral){.notation = DECIMAL};
  if (negative || AT(i) == '+') i++;

  size_t end;
  if (SPELLS(i, 'i', 'n', 'f')) {
    numeral->notation = INFINITE_VALUE;
    end = parse_infinity(text, limit, i);
  } else if (SPELLS(i, 'n', 'a', 'n')) {
    numeral->notation = NOT_A_NUMBER;
    end = parse_payload(text, limit, i + 3, numeral);
  } else {
    if (AT(i) == '0' && lower_case(AT(i + 1)) == 'x') {
      _Bool has_point = AT(i + 2) == '.';
      if (digit_value(AT(i + 2 + has_point)) < 16) numeral->notation = HEXADECIMAL, i += 2;
      else if (IS_FIELD) __kinduct_unsupported("sscanf of a float that ends after 0x, on which libraries differ");
    }
    end = parse_significand(text, limit, i, numeral);
    if (end > 0) end = parse_exponent(text, limit, end, numeral);
  }
  numeral->negative = negative & (end > 0);
  return end;
}

#endif
