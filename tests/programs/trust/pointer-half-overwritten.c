// expect: UNKNOWN
int cell;
int main(void) {
  union { int *p; unsigned low; } u = {&cell};
  u.low = 5;
  return *u.p;
}
