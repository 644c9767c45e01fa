// options: --check termination
// expect: UNSAFE (termination)
int main(void) { int v = 1; while (v) { int x = 1; int *p = &x; v = *p; } }
