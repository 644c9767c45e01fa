// expect: UNSAFE (deref)
int main(int argc, char **argv) { return argc > 20 && argv[20][0] == 0 ? argv[20][1] : 0; }
