// It may also write what the pointers in its argument reach.
// expect: UNSAFE (assertion)
#include "../inputs.h"

struct request { int *reply; };
void serve(struct request *request);
int main(void) {
  int reply = 0;
  struct request request = {&reply};
  serve(&request);
  assert(reply == 0);
}
