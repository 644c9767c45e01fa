/* The library's variables. They are apart from the functions that use them, so that a program's own definition counts there. */

char *optarg;
int optind = 1, opterr = 1, optopt = '?';

unsigned error_message_count;
int error_one_per_line;
void (*error_print_progname)(void);
