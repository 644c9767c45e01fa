// options: --check pointer-arithmetic
// expect: UNSAFE (pointer-arithmetic)
int main(void) { int a, b, *p = &a, *q = &b; return p < q; }
