// expect: SAFE
static char arena[128];
int main(void) { return arena[-(long)arena & 63]; }
