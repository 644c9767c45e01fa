#define Real float
#define NAME(name) name##f
#define LIMIT(name) __FLT_##name##__

#include "complex-functions.h"
