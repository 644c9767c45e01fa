// Clang folds the whole initializer, and leaves no operation to check.
// expect: UNKNOWN
int main(void) {
  int limits[2] = {1, 2147483647 + 1};
  return limits[0];
}
