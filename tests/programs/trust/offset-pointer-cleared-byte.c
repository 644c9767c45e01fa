// expect: UNSAFE (division)
_Alignas(256) int a[2] = {0, 5};
int main(void) { union { int *p; unsigned char low; } u; u.p = &a[1]; u.low = 0; return 10 / *u.p; }
