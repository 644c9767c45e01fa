/* What <wchar.h>, <wctype.h> and <uchar.h> share. */
#ifndef KINDUCT_BITS_WIDE_H
#define KINDUCT_BITS_WIDE_H

#include <stddef.h>

typedef __WINT_TYPE__ wint_t;
typedef struct { __UINT32_TYPE__ __words[2]; } mbstate_t;

#define WEOF ((wint_t)-1)

#endif
