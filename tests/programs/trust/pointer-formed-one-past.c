// options: --check pointer-arithmetic
// expect: SAFE
int main(void) { int a[4]; for (int *p = a; p < a + 4; p++) *p = 0; }
