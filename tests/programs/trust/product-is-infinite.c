// options: --check float-overflow
// expect: UNSAFE (float-overflow)
int main(void) { float big = 1e30f; return big * big > 0; }
