// A ring buffer under any sequence of reads and writes.
// expect: SAFE
#include <kinduct.h>

enum { CAPACITY = 16 };

struct ring {
  unsigned head, tail, count;
  char bytes[CAPACITY];
};

static void put(struct ring *ring, char byte) {
  if (ring->count == CAPACITY) return;
  ring->bytes[ring->head] = byte;
  ring->head = (ring->head + 1) % CAPACITY;
  ring->count++;
}

static int take(struct ring *ring) {
  if (ring->count == 0) return -1;
  char byte = ring->bytes[ring->tail];
  ring->tail = (ring->tail + 1) % CAPACITY;
  ring->count--;
  return byte;
}

int main(void) {
  struct ring ring = {0};
  for (;;) {
    if (nondet_int()) put(&ring, nondet_char());
    else take(&ring);
    if (ring.count == 0) kinduct_assert(ring.head == ring.tail);
  }
}
