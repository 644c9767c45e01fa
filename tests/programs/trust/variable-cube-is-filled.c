// expect: SAFE
int main(void) {
  int length = 2;
  char cube[3][length][length];
  for (int i = 0; i < 12; i++) cube[i / 4][i / 2 % 2][i % 2] = 1;
  return &cube[1][1][2] - &cube[0][0][0] + cube[2][1][1] + cube[0][0][0]++;
}
