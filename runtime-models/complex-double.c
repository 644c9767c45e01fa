#define Real double
#define NAME(name) name
#define LIMIT(name) __DBL_##name##__

#include "complex-functions.h"
