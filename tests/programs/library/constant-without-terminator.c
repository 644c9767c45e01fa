// The array is too short for its terminator.
// expect: UNSAFE (deref)
#include <stdio.h>
#include "../inputs.h"

const char word[2] = "ab";

int main(void) { puts(word); }
