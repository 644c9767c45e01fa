// expect: UNSAFE (overflow)
int main(void) {
  int limits[2] = {1, 2147483647 + 1};
  return limits[0];
}
