#include "scan-stream.h"

DEFINE_PIECES(__kinduct_read_)

void __kinduct_read_fscanf(Scanner *scanner, FILE *stream) { begin_scan(scanner, stream); }
void __kinduct_read_scanf(Scanner *scanner) { begin_scan(scanner, stdin); }
int __kinduct_read_end(Scanner *scanner) { return end_scan(scanner); }

DEFINE_SCANF(, scanf)
DEFINE_SCANF(__isoc99_, scanf)
DEFINE_SCANF(__isoc23_, scanf)
