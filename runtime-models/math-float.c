#define Real float
#define NAME(name) name##f
#define LIMIT(name) __FLT_##name##__

#include "math-exact.h"
#include "math-bounded.h"
