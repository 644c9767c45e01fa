/* Integers from text. */
#include "numeral-functions.h"

DEFINE_INTEGER_READERS(strto)

int atoi(const char *text) { return (int)to_signed(read_integer(text, NULL, 10, C11), LONG_MAX); }
long atol(const char *text) { return (long)to_signed(read_integer(text, NULL, 10, C11), LONG_MAX); }
long long atoll(const char *text) { return to_signed(read_integer(text, NULL, 10, C11), LLONG_MAX); }
