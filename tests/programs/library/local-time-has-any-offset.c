// expect: UNSAFE (assertion)
// West of Greenwich, the epoch is in 1969.
#include <assert.h>
#include <time.h>

int main(void) {
  time_t epoch = 0;
  assert(localtime(&epoch)->tm_year == 70);
}
