// expect: UNSAFE (deref)
struct ring { char data[8]; char guard; } r;
#define AT(i) (r.data[i])
int main(void) {
  for (int i = 0; i <= 8; i++) AT(i) = 1;
  return r.guard;
}
