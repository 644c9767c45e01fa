/* scanf on a stream. The format decides what may be written where, and the input decides nothing. */
#include "format.h"

typedef struct {
  FILE *stream;
  int assigned;
  _Bool stopped;
} Scanner;

#define LONGEST_FIELD (PTRDIFF_MAX / sizeof(wchar_t) - 1)

static void begin_scan(Scanner *scanner, FILE *stream) {
  __kinduct_note("scanf assigns any values, and may stop at any conversion.");
  begin_read(stream);
  may_set_errno(ERANGE);
  scanner->stream = stream;
  scanner->assigned = scanner->stopped = 0;
}

static int end_scan(Scanner *scanner) {
  if (scanner->assigned == 0 && __kinduct_any_bool()) {
    stop_reading(scanner->stream);
    return EOF;
  }
  (void)input_stops(scanner->stream);
  return scanner->assigned;
}

/* Whether a conversion gets as far as its assignment. */
static _Bool converts(Scanner *scanner, _Bool assigns) {
  if (!assigns) return 0;
  scanner->stopped |= scanner->stream->at_end | __kinduct_any_bool();
  scanner->assigned += !scanner->stopped;
  return !scanner->stopped;
}

static void scan_space(Scanner *scanner) { (void)scanner; }
static void scan_literal(Scanner *scanner, Char c) { (void)scanner, (void)c; }

static void scan_count(Scanner *scanner, void *target, size_t size) {
  scanner->stopped |= __kinduct_any_bool();
  if (!scanner->stopped) store_count(target, (Modifier){(unsigned char)size, 0, 0}, any_size_between(0, INT_MAX));
}

static void scan_integer(Scanner *scanner, int letter, size_t width, _Bool assigns, void *target, size_t size) {
  (void)letter, (void)width;
  if (converts(scanner, assigns)) __kinduct_havoc(target, size);
}

/* The ranks are float, double and long double. */
static void scan_float(Scanner *scanner, size_t width, _Bool assigns, void *target, int rank) {
  (void)width;
  if (!converts(scanner, assigns)) return;
  if (rank == 0) __kinduct_havoc(target, sizeof(float));
  else if (rank == 1) __kinduct_havoc(target, sizeof(double));
  else __kinduct_havoc(target, sizeof(long double));
}

static void scan_text(Scanner *scanner, int letter, size_t width, _Bool assigns, void *target, _Bool is_wide, const Char *format,
                      size_t set) {
  (void)format, (void)set;
  if (!converts(scanner, assigns)) return;
  size_t longest = width > 0 ? width : letter == 'c' ? 1 : LONGEST_FIELD, unit = is_wide ? sizeof(wchar_t) : 1;
  if (sizeof(Char) > 1 && !is_wide && longest <= LONGEST_FIELD / 6 && __kinduct_locale_is_utf8) longest *= 6;

  /* glibc counts %c even where the input ends before the width is used up. */
  size_t length = longest == 1 ? 1 : any_size_between(1, longest);
  __kinduct_havoc(target, length * unit);
  if (letter == 'c') return;
  if (is_wide) ((wchar_t *)target)[length] = 0;
  else ((char *)target)[length] = 0;
}

#include "scan-format.h"

static int scan_stream(FILE *stream, const Char *format, va_list arguments) {
  Scanner scanner;
  begin_scan(&scanner, stream);
  scan_formatted(&scanner, format, arguments);
  return end_scan(&scanner);
}

/* glibc's headers rename these functions after the language version. */
#define DEFINE_SCANF(prefix, name)                                                                                    \
  int prefix##vf##name(FILE *stream, const Char *format, va_list list) { return scan_stream(stream, format, list); }  \
  int prefix##v##name(const Char *format, va_list list) { return scan_stream(stdin, format, list); }                  \
  int prefix##f##name(FILE *stream, const Char *format, ...) { FORWARD(format, scan_stream(stream, format, arguments)); } \
  int prefix##name(const Char *format, ...) { FORWARD(format, scan_stream(stdin, format, arguments)); }
