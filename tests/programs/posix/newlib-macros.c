// newlib's macros read its tables and its streams.
// options: --target thumbv7em-none-eabi -- --sysroot=/usr/lib/arm-none-eabi
// expect: SAFE
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

int nondet_int(void);

int main(void) {
  int c = nondet_int();
  if (c < EOF || c > 255) return 0;
  assert(!isdigit(c) == !(c >= '0' && c <= '9') && !isspace(c) == !(c == ' ' || (c >= '\t' && c <= '\r')));
  assert(!isprint(c) == !(c >= ' ' && c <= '~') && !isxdigit(c) == !(isdigit(c) || ((c | 32) >= 'a' && (c | 32) <= 'f')));

  errno = 0;
  if (fputc(c, stderr) == EOF && c != EOF) assert(ferror(stderr) && errno != 0);
  if (getc_unlocked(stdin) == EOF) assert(feof(stdin) || ferror(stdin));
  clearerr(stdin);
  assert(!feof(stdin));

  char digits[4];
  assert(itoa(-12, digits, 10)[2] == '2');
}
