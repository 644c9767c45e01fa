// expect: UNSAFE (deref)
// The copy stays within the struct, but the fortified function ends the program.
char *__strcpy_chk(char *, const char *, __SIZE_TYPE__);

int main(void) {
  struct { char name[4], rest[8]; } entry;
  __strcpy_chk(entry.name, "fifth", sizeof entry.name);
}
