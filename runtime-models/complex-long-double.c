#define Real long double
#define NAME(name) name##l
#define LIMIT(name) __LDBL_##name##__

#include "complex-functions.h"
