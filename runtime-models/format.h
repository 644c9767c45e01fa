/* The parts of a conversion that printf and scanf have in common. */
#ifndef KINDUCT_FORMAT_H
#define KINDUCT_FORMAT_H

#include <stdarg.h>

#include "stream.h"
#include "text.h"

/* A length modifier: the size of the integer that it names, and whether it is `l` or `L`, which matter to the rest. */
typedef struct {
  unsigned char integer_size;
  _Bool is_long, is_long_double;
} Modifier;

static inline size_t parse_count(const Char *format, size_t *at) {
  size_t count = 0;
  for (; IS_DIGIT(format[*at]); ++*at) {
    if (count > (INT_MAX - 9) / 10) __kinduct_unsupported("a width or precision near INT_MAX");
    count = count * 10 + (size_t)(format[*at] - '0');
  }
  return count;
}

static inline Modifier parse_modifier(const Char *format, size_t *at) {
  Char letter = format[(*at)++];
  _Bool doubled = (letter == 'h' || letter == 'l') && format[*at] == letter;
  *at += doubled;
  switch (letter) {
  case 'h': return (Modifier){doubled ? 1 : sizeof(short), 0, 0};
  case 'l': return (Modifier){doubled ? sizeof(long long) : sizeof(long), 1, doubled};
  case 'L':
  case 'q': return (Modifier){sizeof(long long), 0, 1};
  case 'j': return (Modifier){sizeof(intmax_t), 0, 0};
  case 'z':
  case 't': return (Modifier){sizeof(size_t), 0, 0};
  default: --*at; return (Modifier){sizeof(int), 0, 0};
  }
}

static inline _Bool is_integer_conversion(Char letter) {
  return letter == 'd' || letter == 'i' || letter == 'u' || letter == 'o' || letter == 'x' || letter == 'X';
}

static inline _Bool is_float_conversion(Char letter) {
  Char lower = lower_case(letter);
  return lower == 'f' || lower == 'e' || lower == 'g' || lower == 'a';
}

static inline void store_count(void *target, Modifier modifier, size_t count) {
  if (modifier.integer_size == 1) *(signed char *)target = (signed char)count;
  else if (modifier.integer_size == 2) *(int16_t *)target = (int16_t)count;
  else if (modifier.integer_size == 4) *(int32_t *)target = (int32_t)count;
  else *(int64_t *)target = (int64_t)count;
}

/* The body of a variadic function that hands `arguments` to its va_list twin. */
#define FORWARD(last, call)                                                                                           \
  va_list arguments;                                                                                                  \
  va_start(arguments, last);                                                                                          \
  int returned = call;                                                                                                \
  va_end(arguments);                                                                                                  \
  return returned

/* What the front end sets aside for an Output or a Scanner: SpecializedCall.StateSize. */
enum { STATE_SIZE = 64 };

#endif
