/* The classes of ASCII, each as the bit that glibc gives it. */
#ifndef KINDUCT_CHARACTER_CLASSES_H
#define KINDUCT_CHARACTER_CLASSES_H

#include "common.h"

/* glibc numbers the bits of a table entry in network byte order. */
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define FLAG(bit, holds) ((holds) ? 1u << (bit) : 0)
#else
#define FLAG(bit, holds) ((holds) ? 1u << ((bit) ^ 8) : 0)
#endif

#define IS_ALPHA(c) (IS_UPPER(c) | IS_LOWER(c))
#define IS_ALNUM(c) (IS_ALPHA(c) | IS_DIGIT(c))
#define IS_GRAPH(c) IN_RANGE(c, '!', '~')

#define UPPER(c) FLAG(0, IS_UPPER(c))
#define LOWER(c) FLAG(1, IS_LOWER(c))
#define ALPHA(c) FLAG(2, IS_ALPHA(c))
#define DIGIT(c) FLAG(3, IS_DIGIT(c))
#define XDIGIT(c) FLAG(4, IS_DIGIT(c) | IN_RANGE(c, 'a', 'f') | IN_RANGE(c, 'A', 'F'))
#define SPACE(c) FLAG(5, IS_SPACE(c))
#define PRINT(c) FLAG(6, IN_RANGE(c, ' ', '~'))
#define GRAPH(c) FLAG(7, IS_GRAPH(c))
#define BLANK(c) FLAG(8, ((c) == ' ') | ((c) == '\t'))
#define CNTRL(c) FLAG(9, IN_RANGE(c, 0, 31) | ((c) == 127))
#define PUNCT(c) FLAG(10, IS_GRAPH(c) & !IS_ALNUM(c))
#define ALNUM(c) FLAG(11, IS_ALNUM(c))

#endif
