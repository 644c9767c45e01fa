#define Real long double
#define NAME(name) name##l
#define LIMIT(name) __LDBL_##name##__

#include "math-exact.h"
#include "math-bounded.h"
