// expect: UNSAFE (division)
int main(void) { volatile _Complex int a = 1, b = 0; _Complex int c = a / b; return __real__ c; }
