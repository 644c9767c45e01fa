#define Real double
#define NAME(name) name
#define LIMIT(name) __DBL_##name##__

#include "math-exact.h"
#include "math-bounded.h"

int signgam;
