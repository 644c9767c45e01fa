// Each loop stops at the end of its string. The outer one tests its cell before the inner one runs.
// options: --check termination
// expect: SAFE
#include "../../inputs.h"

int main(void) {
  int length = __VERIFIER_nondet_int(), kinds = __VERIFIER_nondet_int();
  __VERIFIER_assume(length > 0 && kinds > 0);
  char text[length], vowels[kinds];
  text[length - 1] = vowels[kinds - 1] = 0;
  for (char *letter = text; *letter; letter++) {
    char *vowel = vowels;
    while (*vowel && *vowel != *letter) vowel++;
    if (!*vowel) return 1;
  }
  return 0;
}
