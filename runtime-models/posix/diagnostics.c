/* <err.h>, <error.h> and <syslog.h>. The format and its arguments are checked as printf's are. */
#include <stdarg.h>

#include "system.h"

int vdprintf(int descriptor, const char *format, va_list arguments);
_Noreturn void exit(int status);

extern unsigned error_message_count;
extern int error_one_per_line;
extern void (*error_print_progname)(void);

static void report(const char *format, va_list arguments) {
  if (format) vdprintf(2, format, arguments);
}

#define REPORT(format)                                                                                                \
  do {                                                                                                                \
    va_list arguments;                                                                                                \
    va_start(arguments, format);                                                                                      \
    report(format, arguments);                                                                                        \
    va_end(arguments);                                                                                                \
  } while (0)

void vwarn(const char *format, va_list arguments) { report(format, arguments); }
void warn(const char *format, ...) { REPORT(format); }

_Noreturn void verr(int status, const char *format, va_list arguments) {
  report(format, arguments);
  exit(status);
}

_Noreturn void err(int status, const char *format, ...) {
  REPORT(format);
  exit(status);
}

void vwarnx(const char *format, va_list arguments) { vwarn(format, arguments); }
void warnx(const char *format, ...) { REPORT(format); }
_Noreturn void verrx(int status, const char *format, va_list arguments) { verr(status, format, arguments); }

_Noreturn void errx(int status, const char *format, ...) {
  REPORT(format);
  exit(status);
}

static void begin_error(const char *format) {
  if (error_print_progname) error_print_progname();
  check_readable(format, 1);
  error_message_count++;
}

void error(int status, int code, const char *format, ...) {
  (void)code;
  begin_error(format);
  REPORT(format);
  if (status != 0) exit(status);
}

void error_at_line(int status, int code, const char *file, unsigned line, const char *format, ...) {
  (void)code, (void)line;
  if (file) check_string(file);
  /* A repeated message is skipped, and so is its exit. */
  if (error_one_per_line && __kinduct_any_bool()) return;
  begin_error(format);
  REPORT(format);
  if (status != 0) exit(status);
}

/* The log keeps the pointer, and reads it for each message. */
static const char *log_name;

void openlog(const char *name, int options, int facility) {
  (void)options, (void)facility;
  if (name) log_name = name;
}

void closelog(void) { log_name = NULL; }

int setlogmask(int mask) {
  static int current = 0xff;
  int old = current;
  if (mask != 0) current = mask;
  return old;
}

static void begin_log(const char *format) {
  if (log_name) check_string(log_name);
  check_readable(format, 1);
}

void vsyslog(int priority, const char *format, va_list arguments) {
  (void)priority;
  begin_log(format);
  report(format, arguments);
}

void syslog(int priority, const char *format, ...) {
  (void)priority;
  begin_log(format);
  REPORT(format);
}

void __vsyslog_chk(int priority, int level, const char *format, va_list arguments) {
  (void)priority, (void)level;
  begin_log(format);
  report(format, arguments);
}

void __syslog_chk(int priority, int level, const char *format, ...) {
  (void)priority, (void)level;
  begin_log(format);
  REPORT(format);
}
