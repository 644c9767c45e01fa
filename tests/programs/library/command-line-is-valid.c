// argv has argc strings and ends in NULL.
// expect: SAFE
#include "../inputs.h"

int main(int argc, char **argv) { assert(argc >= 1 && argv[argc] == 0 && argv[argc - 1] != 0); }
