// expect: UNSAFE (deref)
struct stats { int bucket[4]; int total; };
int main(void) {
  struct stats s = {{0}, 0};
  for (int i = 0; i <= 4; i++) s.bucket[i]++;
  return s.total;
}
