// A float filter on a clamped sensor never leaves the range of its 16-bit output, however long it runs.
// expect: SAFE
#include <stdint.h>

float read_sensor(void);
void write_output(int16_t value);

static float clamp(float value, float limit) { return value >= -limit && value <= limit ? value : 0.f; }

int main(void) {
  float filtered = 0.f;
  for (;;) {
    filtered = 0.875f * filtered + 0.125f * clamp(read_sensor(), 100.f);
    write_output((int16_t)(filtered * 100.f));
  }
}
