// expect: UNSAFE (deref)
int main(void) {
  int length = 2, row = 2;
  char cube[3][length][length];
  cube[1][row][0] = 1;
}
