// options: --check conversion
// expect: SAFE
int main(void) { int level = 255; unsigned char low = level; return (long)low == 0; }
