// The struct is a copy, but what it points to is not.
// expect: UNSAFE (assertion)
#include "../inputs.h"

struct Request {
  int *answer;
  long size, flags;
};
void submit(struct Request request);

int main(void) {
  int answer = 0;
  submit((struct Request){&answer, 1, 0});
  assert(answer == 0);
}
