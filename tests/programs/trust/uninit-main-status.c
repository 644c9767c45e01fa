// options: --check uninitialized
// expect: UNSAFE (uninitialized)
int main(void) { struct { int code, line; } result; result.line = 1; return result.code; }
