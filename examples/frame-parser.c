// A serial frame is a start byte, a length and a payload. The test of the length is off by one.
// expect: UNSAFE (deref)
#include <stdint.h>

uint8_t receive(void);
void deliver(const uint8_t *payload, unsigned length);

static struct {
  enum { IDLE, LENGTH, PAYLOAD } state;
  uint8_t payload[8];
  uint8_t length, filled;
} parser;

int main(void) {
  for (;;) {
    uint8_t byte = receive();
    switch (parser.state) {
    case IDLE:
      if (byte == 0x7e) parser.state = LENGTH;
      break;
    case LENGTH:
      parser.length = byte;
      parser.filled = 0;
      parser.state = byte <= sizeof parser.payload ? PAYLOAD : IDLE;
      break;
    case PAYLOAD:
      parser.payload[parser.filled] = byte;
      if (parser.filled++ == parser.length) {
        deliver(parser.payload, parser.length);
        parser.state = IDLE;
      }
      break;
    }
  }
}
