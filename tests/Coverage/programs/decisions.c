#define BOTH(a, b) ((a) && (b))
#define CLAMP(x) ((x) > 100 ? 100 : (x) < -100 ? -100 : (x))
int nondet_int(void);
unsigned char nondet_uchar(void);

static int classify(int a, int b, int c) {
  if (BOTH(a > 0, b == 77) || !c) return 1;
  switch (a) {
  case 1:
  case 2: b = 0; break;
  case 3: return 4;
  }
  if (!(a < -5 || b < -5) && (a == 12345 ? b > 3 : c > 3)) return 5;
  if (a > 10 && a > 5) return 6;
  return a && 1 && b != 9 ? 2 : 3;
}

int main(void) {
  int a = nondet_int(), b = nondet_int(), c = nondet_int();
  int kind = classify(a, b, c), total = 0;
  for (int i = 0; i < 3; i++) {
    unsigned char byte = nondet_uchar();
    if (byte == 200) continue;
    if (byte > 255) break;
    total += byte;
  }
  switch (kind) {
  case 7: return 1;
  case 1: break;
  default:
    if (a > 0 ? b : c) total++;
  }
  if (0) {
    if (a == 4) total--;
  }
  return CLAMP(total) == 42;
}
