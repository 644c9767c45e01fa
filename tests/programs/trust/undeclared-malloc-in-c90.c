// options: -- -std=gnu90
// expect: SAFE
int main(void) {
  int *cell = malloc(sizeof *cell);
  if (cell) *cell = 1;
  return 0;
}
