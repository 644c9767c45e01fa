// expect: SAFE
#include <assert.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <threads.h>
#include <wchar.h>
#include <wctype.h>

int main(void) {
  signal(SIGINT, SIG_IGN);
  mtx_t lock;
  assert(mtx_init(&lock, mtx_plain) == thrd_success && mtx_lock(&lock) == thrd_success && mtx_trylock(&lock) == thrd_busy);

  wchar_t text[8];
  assert(MB_CUR_MAX == 1 && *localeconv()->decimal_point == '.');
  assert(mbstowcs(text, "a,b", 8) == 3 && wcschr(text, L',') == text + 1 && towupper(text[2]) == L'B');
  if (!setlocale(LC_ALL, "") || MB_CUR_MAX == 1) return 0;
  assert(mbtowc(text, "\xe2\x82\xac", 3) == 3 && text[0] == 0x20ac);
}
