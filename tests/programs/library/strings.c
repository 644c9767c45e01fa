// The string functions agree with each other.
// expect: SAFE
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include "../inputs.h"

int main(void) {
  char text[8] = "12";
  strcat(text, "3a");
  assert(strlen(text) == 4 && atoi(text) == 123 && toupper(*strchr(text, 'a')) == 'A');
  assert(isdigit(text[0]) && strcmp(text, "123b") < 0);
}
