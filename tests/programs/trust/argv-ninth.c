// expect: UNSAFE (assertion)
#include <assert.h>
int main(int argc, char **argv) { if (argc > 9) assert(argv[8][0] == argv[9][0]); }
