// expect: UNSAFE (float-cast)
static const short gains[] = {0.5 * 32768, 1.0 * 32768};
int main(void) { return gains[1] == 0; }
