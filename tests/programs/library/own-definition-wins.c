// The program's strlen is the one that is called.
// expect: SAFE
#include "../inputs.h"

unsigned long strlen(const char *text) { return text ? 42 : 0; }
int main(void) { assert(strlen("a") == 42); }
