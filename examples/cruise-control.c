// A cruise controller in the style of generated code. At exactly the top speed, its gain lookup reads past the table.
// options: --target thumbv7em-none-eabi --init Cruise_initialize --step Cruise_step --inputs Cruise_U --assume 'Cruise_U.speed <= MAX_SPEED'
// expect: UNSAFE (deref)
#include <stdbool.h>
#include <stdint.h>

#define MAX_SPEED 256

typedef struct { bool set, brake; uint16_t speed; } ExtU_Cruise_T;
typedef struct { int32_t throttle; } ExtY_Cruise_T;
typedef struct { bool engaged; uint16_t target; } DW_Cruise_T;

ExtU_Cruise_T Cruise_U;
ExtY_Cruise_T Cruise_Y;
static DW_Cruise_T Cruise_DW;

/* The gain at 0, 64, 128, 192 and 256 km/h. */
static const int16_t Cruise_gains[5] = {40, 32, 26, 22, 20};

static int32_t look1_gain(uint16_t speed) {
  int32_t index = speed / 64;
  int32_t left = Cruise_gains[index], right = Cruise_gains[index + 1];
  return left + (right - left) * (speed - 64 * index) / 64;
}

void Cruise_initialize(void) { Cruise_DW.engaged = false; }

void Cruise_step(void) {
  Cruise_Y.throttle = 0;
  if (Cruise_U.brake) {
    Cruise_DW.engaged = false;
  } else if (Cruise_DW.engaged) {
    Cruise_Y.throttle = look1_gain(Cruise_U.speed) * (Cruise_DW.target - Cruise_U.speed);
  } else if (Cruise_U.set && Cruise_U.speed >= 30) {
    Cruise_DW.engaged = true;
    Cruise_DW.target = Cruise_U.speed;
  }
}
