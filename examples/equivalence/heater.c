/* A heater's PI controller, as a code generator would write it. */
#include <stdint.h>

struct { int16_t wanted, measured; } Heater_U;
struct { int16_t power; } Heater_Y;
struct { int32_t Integrator_DSTATE; } Heater_DW;
struct { int32_t Sum; } Heater_B;

void Heater_initialize(void) { Heater_DW.Integrator_DSTATE = 0; }

void Heater_step(void) {
  Heater_B.Sum = Heater_U.wanted - Heater_U.measured;
  int32_t rtb_Sum1 = Heater_DW.Integrator_DSTATE + Heater_B.Sum;
  if (rtb_Sum1 > 100000) {
    rtb_Sum1 = 100000;
  } else if (rtb_Sum1 < 0) {
    rtb_Sum1 = 0;
  }
  Heater_DW.Integrator_DSTATE = rtb_Sum1;
  int32_t rtb_Sum2 = 4 * Heater_B.Sum + rtb_Sum1 / 128;
  Heater_Y.power = (int16_t)(rtb_Sum2 > 1000 ? 1000 : rtb_Sum2 < 0 ? 0 : rtb_Sum2);
}
