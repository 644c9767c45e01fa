/* The character type of the models that serve both narrow and wide text. A file defines WIDE first for wide text. */
#ifndef KINDUCT_TEXT_H
#define KINDUCT_TEXT_H

#include "common.h"

typedef __WINT_TYPE__ wint_t;
#define WEOF ((wint_t)-1)

/* Whether setlocale has chosen "C.UTF-8" for characters. */
extern _Bool __kinduct_locale_is_utf8;

#ifdef WIDE
typedef wchar_t Char;
typedef char OtherChar;
#define TEXT(literal) L##literal
#else
typedef char Char;
typedef wchar_t OtherChar;
#define TEXT(literal) literal
#endif

#define IS_ASCII(c) (((c) & ~0x7f) == 0)

static inline Char lower_case(Char c) { return (Char)(c + ONLY_IF(IS_UPPER(c), 'a' - 'A')); }

static inline size_t text_length(const Char *text) {
  size_t length = 0;
  while (text[length]) length++;
  return length;
}

static inline size_t text_length_within(const Char *text, size_t limit) {
  size_t length = 0;
  while (length < limit && text[length]) length++;
  return length;
}

/* Saturates, so that a count too large for memory does not wrap to one that fits. */
static inline size_t bytes_in(size_t count) { return count * sizeof(Char) | ONLY_IF(count > SIZE_MAX / sizeof(Char), SIZE_MAX); }

static inline void fill_text(Char *target, Char c, size_t count) {
#ifdef WIDE
  for (size_t i = 0; i < count; i++) target[i] = c;
#else
  __builtin_memset(target, c, count);
#endif
}

/* For n up to 27. */
static inline unsigned long long power_of_five(int n) {
  return (n & 1 ? 5ull : 1) * (n & 2 ? 25ull : 1) * (n & 4 ? 625ull : 1) * (n & 8 ? 390625ull : 1) *
         (n & 16 ? 152587890625ull : 1);
}

#endif
