// expect: UNSAFE (deref)
int main(void) { int *p = 0, k = 1; while (k--) p = (int[]){1}; return *p; }
