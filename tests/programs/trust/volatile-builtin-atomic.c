// options: --volatile any
// expect: UNSAFE (assertion)
#include <assert.h>
volatile int events; int main(void) { assert(__atomic_exchange_n(&events, 0, __ATOMIC_SEQ_CST) == 0); }
