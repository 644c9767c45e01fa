// options: --check pointer-arithmetic
// expect: UNSAFE (pointer-arithmetic)
int main(void) { int a[4], n = 0; for (int *p = a + 3; p >= a; p--) n++; }
