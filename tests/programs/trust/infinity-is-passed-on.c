// options: --check float-overflow
// expect: SAFE
int main(void) { float big = __builtin_inff(); return big * 2 > 0; }
