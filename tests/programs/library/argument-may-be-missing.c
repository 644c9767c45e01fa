// argv[1] may be NULL.
// expect: UNSAFE (deref)
#include "../inputs.h"

int main(int argc, char **argv) { return argv[1][0] + argc; }
