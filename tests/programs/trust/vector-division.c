// expect: UNSAFE (division)
typedef int v4 __attribute__((vector_size(16)));
int main(void) { volatile v4 a = {1, 2, 3, 4}, b = {1, 0, 1, 1}; v4 c = a / b; return c[1]; }
