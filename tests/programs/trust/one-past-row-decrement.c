// expect: UNSAFE (deref)
int grid[3][4];
int main(void) {
  for (int col = 0; col <= 4; col++) --grid[1][col];
  return 0;
}
