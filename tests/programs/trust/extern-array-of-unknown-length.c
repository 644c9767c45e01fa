// expect: SAFE or UNKNOWN
extern const unsigned short crc_table[];

int main(void) { return crc_table[0] != 0; }
