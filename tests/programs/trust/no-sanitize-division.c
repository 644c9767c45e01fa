// expect: UNSAFE (division)
__attribute__((no_sanitize("undefined"))) static int ratio(int a, int b) { return a / b; }
int main(void) { volatile int zero = 0; return ratio(1, zero); }
