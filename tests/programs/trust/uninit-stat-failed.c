// options: --check uninitialized
// expect: UNSAFE (uninitialized)
#include <sys/stat.h>
int main(void) { struct stat st; stat("/no/such/file", &st); if (st.st_size > 0) return 1; return 0; }
