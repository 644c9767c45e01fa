// There is no bound on argc.
// expect: UNSAFE (assertion)
#include "../inputs.h"

int main(int argc, char **argv) { assert(argc < 1000 || argv[999][0] != 'x'); }
