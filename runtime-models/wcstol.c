/* Numbers from wide text. */
#define WIDE
#include "numeral-functions.h"

DEFINE_INTEGER_READERS(wcsto)
DEFINE_FLOAT_READERS(wcsto)
