// expect: SAFE
#include <assert.h>
#include <string.h>
int main(int argc, char **argv) {
  assert(argv[argc] == NULL);
  for (int i = 0; i < argc; i++) if (strlen(argv[i]) > 200000) return 1;
}
