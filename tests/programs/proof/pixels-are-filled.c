// Each turn writes a tile of three cells.
// expect: SAFE
#include "../inputs.h"

#define PIXELS 300000
static int channels[3 * PIXELS];
int main(void) {
  for (int i = 0; i < PIXELS; i++) {
    channels[3 * i] = i;
    channels[3 * i + 1] = 128;
    channels[3 * i + 2] = 255;
  }
  for (int i = 0; i < PIXELS; i++) assert(channels[3 * i] == i && channels[3 * i + 1] == 128);
}
