/* What clang calls for `*` and `/` on complex numbers. A letter in the name says which format they have. */
#include "primitives.h"

#define Real float
#define TYPED(name) name##f
#define HELPER(name) name##sc3
#include "complex-operators.h"

#define Real double
#define TYPED(name) name
#define HELPER(name) name##dc3
#include "complex-operators.h"

#if __LDBL_MANT_DIG__ > 53
#define Real long double
#define TYPED(name) name##l
#if __LDBL_MANT_DIG__ == 64
#define HELPER(name) name##xc3
#else
#define HELPER(name) name##tc3
#endif
#include "complex-operators.h"
#endif
