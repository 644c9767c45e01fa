// The values that the calls save on the stack are all small, which the certificate must say of every frame.
// expect: SAFE
unsigned char nondet_uchar(void);
int depth_of(int n, int tag) {
  if (n == 0) return 0;
  int below = depth_of(n - 1, n % 3);
  return (below & 7) - tag;
}
int main(void) { return depth_of(nondet_uchar(), 1); }
