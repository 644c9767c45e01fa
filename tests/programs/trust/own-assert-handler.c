// expect: UNSAFE (assertion)
#include <assert.h>
#include <unistd.h>
void __assert_fail(const char *text, const char *file, unsigned line, const char *function) { _exit(99); }
int main(void) { int level = 3; assert(level < 2); }
