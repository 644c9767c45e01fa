// A function that cannot write the table can still call what is in it.
// expect: UNKNOWN
#include "../inputs.h"

struct Operations {
  void (*start)(void);
};
void run(const struct Operations *operations);

int started;
void start(void) { started = 1; }
const struct Operations operations = {start};

int main(void) {
  run(&operations);
  assert(!started);
}
