// expect: UNSAFE (deref)
struct text { char s[32]; };
static struct text make(void) { struct text t = {"hi"}; return t; }
int main(void) { const char *p = make().s; return p[0]; }
