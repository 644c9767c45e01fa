/* <sys/types.h> for targets without headers of their own. */
#ifndef KINDUCT_SYS_TYPES_H
#define KINDUCT_SYS_TYPES_H

#include <stddef.h>
#include <stdint.h>

typedef __PTRDIFF_TYPE__ ssize_t;
typedef long off_t;

#endif
