// A lift door: the car moves only behind a closed door, and a door that is not kept open closes in the end.
// options: --step door_step --inputs button,obstacle --ltl 'G({may_move} -> {gap == 0}) && (F G {!button && !obstacle} -> F G {may_move})'
// expect: SAFE

#include <stdbool.h>

enum { FULLY_OPEN = 3, DWELL = 2 };

bool button, obstacle;
bool may_move;
unsigned char gap;

static enum { CLOSED, OPENING, OPEN, CLOSING } mode;
static unsigned char dwell;

void door_step(void) {
  switch (mode) {
  case CLOSED:
    if (button) mode = OPENING;
    break;
  case OPENING:
    if (gap < FULLY_OPEN) gap++;
    else mode = OPEN, dwell = DWELL;
    break;
  case OPEN:
    if (button || obstacle) dwell = DWELL;
    else if (--dwell == 0) mode = CLOSING;
    break;
  case CLOSING:
    if (button || obstacle) mode = OPENING;
    else if (--gap == 0) mode = CLOSED;
    break;
  }
  may_move = mode == CLOSED;
}
