// expect: UNSAFE (deref)
static int fill(int n) { char a[n]; a[100000000] = 1; return a[100000000]; }
int main(void) { return fill(-1); }
