#define WIDE
#include "scan-stream.h"

DEFINE_SCANF(, wscanf)
DEFINE_SCANF(__isoc99_, wscanf)
DEFINE_SCANF(__isoc23_, wscanf)
