// expect: UNSAFE (division)
static int share_plain(int parts) { return 120 / parts; }
static int (*pick_share(void))(int) { return share_plain; }
int share(int parts) __attribute__((ifunc("pick_share")));

int main(void) { return share(0); }
