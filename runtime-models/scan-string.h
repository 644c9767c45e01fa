/* scanf on a string, which is exact. */
#include "format.h"

/* Records such as tar's have fields without a terminator, and sscanf runs on into the next. A plain subscript would tell the
   pointer analysis that the text stays within one member. */
#define CHAR_AT(text, i) (*(const Char(*)[])(text))[i]
#define IS_FIELD 1
#include "numeral.h"

typedef struct {
  const Char *text;
  size_t length, at;
  int assigned;
  Dialect dialect;
  _Bool stopped, ran_out;
} Scanner;

/* glibc measures the whole string first. That also gives every later loop a plain bound. */
static void begin_scan(Scanner *scanner, const Char *text, Dialect dialect) {
  size_t length = 0;
  while (CHAR_AT(text, length)) length++;
  scanner->text = text;
  scanner->length = length;
  scanner->at = 0;
  scanner->dialect = dialect;
  scanner->assigned = scanner->stopped = scanner->ran_out = 0;
}

static int end_scan(const Scanner *scanner) { return scanner->ran_out && scanner->assigned == 0 ? EOF : scanner->assigned; }

static void scan_space(Scanner *scanner) {
  if (scanner->stopped) return;
  const Char *text = scanner->text;
  size_t at = scanner->at, limit = scanner->length;
  for (Char c; c = AT(at), IS_SPACE(c);) at++;
  scanner->at = at;
}

static _Bool has_input(Scanner *scanner) {
  if (!scanner->stopped && scanner->at >= scanner->length) scanner->stopped = scanner->ran_out = 1;
  return !scanner->stopped;
}

static size_t field_end(const Scanner *scanner, size_t width) {
  return width > 0 ? LEAST(SATURATED_SUM(scanner->at, width), scanner->length) : scanner->length;
}

/* Moves to the end of a field, which is 0 if nothing matches, and returns whether its value is to be stored. */
static _Bool accept_field(Scanner *scanner, size_t end, _Bool assigns) {
  scanner->stopped = end == 0;
  scanner->at = end;
  scanner->assigned += assigns & !scanner->stopped;
  return assigns & !scanner->stopped;
}

static void scan_literal(Scanner *scanner, Char c) {
  if (has_input(scanner)) scanner->stopped = CHAR_AT(scanner->text, scanner->at++) != c;
}

static void store_integer(void *target, size_t size, unsigned long long value) {
  if (size == 1) *(uint8_t *)target = (uint8_t)value;
  else if (size == 2) *(uint16_t *)target = (uint16_t)value;
  else if (size == 4) *(uint32_t *)target = (uint32_t)value;
  else *(uint64_t *)target = value;
}

static void scan_count(Scanner *scanner, void *target, size_t size) {
  if (!scanner->stopped) store_integer(target, size, scanner->at);
}

/* As in glibc, a number is converted to long or long long, and then cut to the target's size. */
static void scan_integer(Scanner *scanner, int letter, size_t width, _Bool assigns, void *target, size_t size) {
  scan_space(scanner);
  if (!has_input(scanner)) return;
  int base = letter == 'i' ? 0 : letter == 'o' ? 8 : letter == 'x' || letter == 'X' ? 16 : 10;
  Integer number = parse_integer(scanner->text, field_end(scanner, width), scanner->at, base, scanner->dialect);
  unsigned long long largest = size > sizeof(long) ? ULLONG_MAX : ULONG_MAX;
  unsigned long long value = letter == 'd' || letter == 'i' ? (unsigned long long)to_signed(number, (long long)(largest / 2))
                                                            : to_unsigned(number, largest);
  if (accept_field(scanner, number.length, assigns)) store_integer(target, size, value);
}

/* The ranks are float, double and long double. */
static void scan_float(Scanner *scanner, size_t width, _Bool assigns, void *target, int rank) {
  scan_space(scanner);
  if (!has_input(scanner)) return;
  Numeral numeral;
  if (!assigns) may_set_errno(ERANGE);
  if (!accept_field(scanner, parse_float(scanner->text, field_end(scanner, width), scanner->at, &numeral), assigns)) return;
  if (rank == 0) *(float *)target = __kinduct_round_to_float(&numeral);
  else if (rank == 1) *(double *)target = __kinduct_round_to_double(&numeral);
  else *(long double *)target = __kinduct_round_to_long_double(&numeral);
}

/* The set starts at `at`, just after its `[`. A `-` between two characters in order is a range. */
static _Bool is_in_set(const Char *format, size_t at, Char c) {
  const unsigned long long mask = sizeof(Char) == 1 ? UCHAR_MAX : ULLONG_MAX;
  _Bool is_negated = format[at] == '^', is_found = 0;
  at += is_negated;
  for (size_t i = at; i == at || format[i] != ']'; i++) {
    _Bool is_range = i > at && format[i] == '-' && format[i + 1] != ']' && (format[i - 1] & mask) <= (format[i + 1] & mask);
    is_found |= is_range ? IN_RANGE(c & mask, format[i - 1] & mask, format[i + 1] & mask) : c == format[i];
  }
  return is_found != is_negated;
}

static void store_text(void *target, _Bool is_wide, const Char *source, size_t length, _Bool is_terminated) {
  if (is_wide == (sizeof(Char) > 1)) {
    __kinduct_check_apart(target, (length + is_terminated) * sizeof(Char), source, length * sizeof(Char));
    __builtin_memmove(target, source, length * sizeof(Char));
    if (is_terminated) ((Char *)target)[length] = 0;
    return;
  }
  for (size_t i = 0; i < length; i++) {
    if (!IS_ASCII(source[i])) __kinduct_unsupported("sscanf between narrow and wide text that is not ASCII");
    ((OtherChar *)target)[i] = (OtherChar)source[i];
  }
  if (is_terminated) ((OtherChar *)target)[length] = 0;
}

static void scan_text(Scanner *scanner, int letter, size_t width, _Bool assigns, void *target, _Bool is_wide, const Char *format,
                      size_t set) {
  if (letter == 's') scan_space(scanner);
  if (!has_input(scanner)) return;
  const Char *text = scanner->text;
  size_t start = scanner->at, limit = field_end(scanner, letter == 'c' && width == 0 ? 1 : width), end = start;
  if (letter == 'c') end = limit;
  else if (letter == 's') while (end < limit && !IS_SPACE(CHAR_AT(text, end))) end++;
  else while (end < limit && is_in_set(format, set, CHAR_AT(text, end))) end++;
  if (accept_field(scanner, end > start ? end : 0, assigns))
    store_text(target, is_wide, &CHAR_AT(text, start), end - start, letter != 'c');
}

#include "scan-format.h"

static int scan_string(const Char *text, const Char *format, va_list arguments, Dialect dialect) {
  Scanner scanner;
  begin_scan(&scanner, text, dialect);
  scan_formatted(&scanner, format, arguments);
  return end_scan(&scanner);
}

/* glibc's headers rename these functions after the language version. */
#define DEFINE_SCANF(prefix, name, dialect)                                                                           \
  int prefix##v##name(const Char *text, const Char *format, va_list list) { return scan_string(text, format, list, dialect); } \
  int prefix##name(const Char *text, const Char *format, ...) { FORWARD(format, scan_string(text, format, arguments, dialect)); }
