// options: --check termination
// expect: UNSAFE (termination)
static int f(int n) { int a[2] = {n, n}; return a[n & 1] ? f(n) : 0; }
int main(void) { return f(1); }
