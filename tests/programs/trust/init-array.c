// expect: UNSAFE (assertion)
#include <assert.h>
static int ready;
static void setup(void) { ready = 1; }
__attribute__((section(".init_array"), used)) static void (*entry)(void) = setup;
int main(void) { assert(!ready); }
