// expect: UNSAFE (float-cast)
#define Q15(x) ((short)((x) * 32768.0))
int main(void) { struct { short gain, offset; } k = {Q15(1.0), Q15(0.5)}; return k.gain == 0; }
