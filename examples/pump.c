// A pump's duty cycle follows the measured period. When the rotor stalls, the timer reads zero.
// expect: UNSAFE (division)
#include <stdint.h>

uint16_t read_timer(void);
void set_pwm(uint32_t duty);

int main(void) {
  const uint32_t target = 48000;
  uint32_t period = 1, duty = 0;
  for (int settling = 2;;) {
    period = read_timer();
    if (settling > 0) {
      settling--;
      continue;
    }
    duty = target / period;
    set_pwm(duty);
  }
}
