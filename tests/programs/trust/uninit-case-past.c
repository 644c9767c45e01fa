// options: --check uninitialized
// expect: UNSAFE (uninitialized)
int main(void) {
  int s = 0;
  for (int i = 0; i < 2; i++) switch (i) {
      case 0:;
        int x = 1;
        s += x;
        break;
      case 1:
        s += x;
        break;
    }
  return s;
}
