// expect: UNSAFE (deref)
#include <sys/mman.h>

int main(void) {
  char *page = mmap(0, 100, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) return 1;
  munmap(page, 100);
  return page[0];
}
