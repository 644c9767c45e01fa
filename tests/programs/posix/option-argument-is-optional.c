// After a letter with two colons, optarg may be NULL.
// expect: UNSAFE (deref)
#include <unistd.h>

int main(int argc, char **argv) { return getopt(argc, argv, "n::") == 'n' && optarg[0]; }
