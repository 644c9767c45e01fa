/* <alloca.h> for targets without headers of their own. */
#ifndef KINDUCT_ALLOCA_H
#define KINDUCT_ALLOCA_H

#include <stddef.h>

#define alloca(size) __builtin_alloca(size)

#endif
