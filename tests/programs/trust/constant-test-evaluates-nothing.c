// expect: SAFE
static const int fixed = __builtin_constant_p(1 + 1) ? 2 : 3;
int main(void) {
  const char *nothing = 0;
  return __builtin_constant_p(*nothing) + 1 / (fixed - 3);
}
