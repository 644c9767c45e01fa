int read_port(void);
void write_port(int);
int main(void) {
  int armed = 0;
  while (1) {
    int command = read_port();
    if (command == 1234) armed = 1;
    else if (armed && command == 99) write_port(1);
  }
}
