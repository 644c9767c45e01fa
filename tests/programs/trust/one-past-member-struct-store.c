// expect: UNSAFE (deref)
struct msg { int id, value; };
struct queue { struct msg slot[4]; int count, dropped; } q;
static void push(struct msg m) { if (q.count <= 4) { int at = q.count++; q.slot[at] = m; } }
int main(void) {
  for (int i = 0; i < 5; i++) push((struct msg){i, i});
  return 0;
}
