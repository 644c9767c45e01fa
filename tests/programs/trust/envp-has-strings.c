// expect: UNSAFE (deref)
#include <string.h>
int main(int argc, char **argv, char **envp) {
  char name[4];
  if (envp[0]) strcpy(name, envp[0]);
  return 0;
}
