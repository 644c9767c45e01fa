// expect: UNSAFE (deref)
struct inner { int n; int a[1]; }; struct { struct inner in; int after; } s;
int main(void) { int i = 1; s.in.a[i] = 1; return s.after; }
