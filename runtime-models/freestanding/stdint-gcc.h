/* GCC's name for its own <stdint.h>, which some firmware includes. */
#include <stdint.h>
