// expect: UNSAFE (deref)
// The environment's locale may be UTF-8.
#include <locale.h>
#include <stdlib.h>

int main(void) {
  char bytes[2];
  setlocale(LC_ALL, "");
  return wctomb(bytes, 0x20ac) < 0;
}
