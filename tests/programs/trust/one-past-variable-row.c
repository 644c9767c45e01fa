// expect: UNSAFE (deref)
int main(void) {
  int length = 2;
  char grid[3][length];
  (grid[1][2]) = 1;
}
