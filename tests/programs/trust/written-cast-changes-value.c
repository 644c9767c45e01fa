// options: --check conversion
// expect: UNSAFE (conversion)
int main(void) { int level = 256; return (unsigned char)level; }
