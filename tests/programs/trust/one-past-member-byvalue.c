// expect: UNSAFE (deref)
struct point { int x, y; };
struct path { struct point at[3]; struct point origin; } p;
int f(struct point q) { return q.x; }
int main(void) { int i = 3; return f(p.at[i]); }
