// expect: UNSAFE (overflow)
#pragma GCC diagnostic ignored "-Winteger-overflow"
static int timeout_us = 3600 * 1000 * 1000;
int main(void) { return timeout_us < 0; }
