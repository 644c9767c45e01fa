/* Linked into a program, makes each of its writes to standard output fail at once. */
#include <stdio.h>
#include <unistd.h>

__attribute__((constructor)) static void close_output(void) {
  setvbuf(stdout, NULL, _IONBF, 0);
  close(STDOUT_FILENO);
}

char *tmpnam(char *name) { return 0; }
