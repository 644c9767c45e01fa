// expect: SAFE
#include <assert.h>
extern char **environ;
int main(int argc, char **argv, char **envp) { assert(envp == environ); return environ[0] && environ[0][0]; }
