#define WIDE
#include "scan-string.h"

DEFINE_SCANF(, swscanf, C11)
DEFINE_SCANF(__isoc99_, swscanf, C11)
DEFINE_SCANF(__isoc23_, swscanf, C23)
