// options: --check leak
// expect: UNSAFE (leak)
#include <stdlib.h>
struct value { int is_text; union { char *text; int number; } as; } v;
static void set_text(void) { v.is_text = 1; v.as.text = malloc(8); }
static void set_number(void) { v.is_text = 0; v.as.number = 5; }
int main(void) { set_text(); set_number(); }
