// expect: UNSAFE (deref)
const unsigned serial;

static void program(unsigned *cell, unsigned value) { *cell = value; }
int main(void) { program((unsigned *)&serial, 7); }
