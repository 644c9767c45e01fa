#include "scan-string.h"

DEFINE_PIECES(__kinduct_parse_)

void __kinduct_parse_begin(Scanner *scanner, const char *text, _Bool is_c23) { begin_scan(scanner, text, is_c23 ? C23 : C11); }
int __kinduct_parse_end(const Scanner *scanner) { return end_scan(scanner); }

DEFINE_SCANF(, sscanf, C11)
DEFINE_SCANF(__isoc99_, sscanf, C11)
DEFINE_SCANF(__isoc23_, sscanf, C23)
