/* heater.c, rewritten with other state. With -DNARROW, the error has 16 bits, which is too few. */
#include <stdint.h>

#ifdef NARROW
typedef int16_t error_t;
#else
typedef int32_t error_t;
#endif

struct { int16_t wanted, measured; } Heater_U;
struct { int16_t power; } Heater_Y;
static int32_t integral;

static int32_t clamp(int32_t value, int32_t most) { return value < 0 ? 0 : value > most ? most : value; }

void Heater_initialize(void) { integral = 0; }

void Heater_step(void) {
  error_t error = Heater_U.wanted - Heater_U.measured;
  integral = clamp(integral + error, 100000);
  Heater_Y.power = (int16_t)clamp(4 * error + (integral >> 7), 1000);
}
