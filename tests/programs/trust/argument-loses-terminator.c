// expect: UNKNOWN
int main(int argc, char **argv) { argv[0][0] = 'x'; }
