#ifdef __SIZEOF_INT128__

#define MODE ti
typedef __int128 Signed;
typedef unsigned __int128 Unsigned;

#include "integers.h"

#endif
