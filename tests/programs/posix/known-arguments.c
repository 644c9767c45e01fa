// On known arguments, getopt_long and the compiler's helpers give the known result.
// expect: SAFE
#include <assert.h>
#include <getopt.h>
#include <libgen.h>
#include <stdatomic.h>

__int128 __divti3(__int128, __int128);
int __popcountdi2(long);
int __aeabi_d2iz(double);

static void options(void) {
  static const struct option known[] = {{"size", required_argument, 0, 's'}, {0}};
  char *words[] = {"tool", "file", "--si=4", 0};
  assert(getopt_long(3, words, "v", known, 0) == 's' && optarg[0] == '4');
  assert(getopt_long(3, words, "v", known, 0) == -1 && optind == 2 && words[2][0] == 'f');
}

static void large_atomic(void) {
  struct triple {
    long a, b, c;
  } first = {1, 2, 3}, second = {4, 5, 6};
  static _Atomic struct triple shared;
  shared = first;
  struct triple old = atomic_exchange(&shared, second);
  _Bool swapped = atomic_compare_exchange_strong(&shared, &first, old);
  assert(old.c == 3 && !swapped && first.a == 4);
}

int main(void) {
  char path[] = "a/b/";
  assert(dirname(path)[1] == 0);
  assert(__divti3(-7, 2) == -3 && __popcountdi2(-1) == 64 && __aeabi_d2iz(-2.5) == -2);
  options();
  large_atomic();
}
