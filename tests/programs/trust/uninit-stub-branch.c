// options: --check uninitialized
// expect: UNSAFE (uninitialized)
struct box { int *p; }; void touch(struct box *);
int main(void) { int a, b; struct box x = {&a}; touch(&x); x.p = &b; return *x.p > 0; }
