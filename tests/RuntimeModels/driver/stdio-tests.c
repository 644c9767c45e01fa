#include <math.h>
#include <unistd.h>

#include "driver.h"

extern FILE *model_stdin, *model_stdout;
int model_snprintf(char *, size_t, const char *, ...), model_printf(const char *, ...);
int model_sscanf(const char *, const char *, ...), model___isoc99_scanf(const char *, ...);

enum { ROOM = 64 };

static const char *random_conversion(const char *flags, const char *modifier, char letter) {
  static const char *widths[] = {"", "", "1", "7", "24"}, *precisions[] = {"", "", ".", ".0", ".3", ".12"};
  static char format[ROOM];
  sprintf(format, "%%%s%s%s%s%c", random_text(1, flags, 3), PICK(widths), PICK(precisions), modifier, letter);
  return guarded_text(0, format);
}

#define SAME_TEXT(format_expression, ...)                                                                             \
  do {                                                                                                                \
    const char *format = format_expression;                                                                           \
    char ours[ROOM], theirs[ROOM];                                                                                    \
    size_t size = below(2) ? ROOM : below(12);                                                                        \
    memcpy(theirs, memset(ours, '#', ROOM), ROOM);                                                                    \
    int length = snprintf(theirs, size, format, __VA_ARGS__);                                                         \
    describe("\"%s\" in %zu bytes, which gives \"%.*s\"", format, size, (int)size, theirs);                           \
    EXPECT(model_snprintf(ours, size, format, __VA_ARGS__) == length && memcmp(ours, theirs, ROOM) == 0);             \
  } while (0)

#define ALLOWS_LENGTH(format_expression, value)                                                                       \
  do {                                                                                                                \
    const char *format = format_expression;                                                                           \
    int length = snprintf(NULL, 0, format, value), ours = -1;                                                         \
    describe("\"%s\", which gives %d bytes", format, length);                                                         \
    for (chosen_size = length; chosen_size > 0 && ours != length; chosen_size--)                                      \
      RUN(ours = model_snprintf(NULL, 0, format, value));                                                             \
    EXPECT(ours == length);                                                                                           \
  } while (0)

void model___kinduct_write_begin(void *, char *, size_t), model___kinduct_write_float(void *, int, int, int, int, double);
int model___kinduct_write_end(void *);

/* Returns whether the model has given the digits, where it might have left them open. */
static bool compare_constant(double value) {
  int flags = (int)below(32), width = (int)below(14), precision = (int)below(20) - 1, letter = "fFeEgG"[below(6)], length;
  char format[ROOM] = "%", ours[512], theirs[512];
  for (int i = 0; i < 5; i++) strncat(format, &"-0#+ "[i], flags >> i & 1);
  sprintf(strchr(format, 0), "*.*%c", letter);
  length = sprintf(theirs, format, width, precision, value);
  describe("\"%s\" with %d, %d and %a", format, width, precision, value);
  uint64_t output[8];
  havoc_byte = '?', chosen_size = length;
  model___kinduct_write_begin(output, ours, sizeof ours);
  model___kinduct_write_float(output, letter, flags, width, precision, value);
  EXPECT(model___kinduct_write_end(output) <= length && (ours[0] == '?' || strcmp(ours, theirs) == 0));
  return ours[0] != '?';
}

void test_printing(void) {
  int exact = 0;
  static const char *narrow[] = {"", "h", "hh"}, *wide[] = {"l", "ll", "j", "z", "t"};
  static const double edges[] = {0, -0.0, 9.5, 9.9996, 99.5, 999999999.6, 1e9, 1e-4, 1.7e308, 5e-324, -INFINITY, NAN};
  for (int round = 0; round < 5000; round++) {
    long number = (long)random_bits() >> below(64);
    int width = (int)below(20) - 10, precision = (int)below(10) - 3;
    SAME_TEXT(random_conversion("-+ #0", PICK(narrow), "diuoxX"[below(6)]), (int)number);
    SAME_TEXT(random_conversion("-+ #0", PICK(wide), "diuoxX"[below(6)]), round % 50 ? number : LONG_MIN);
    const char *text = random_text(2, "ab", 9);
    SAME_TEXT(random_conversion("-", "", 's'), text);
    SAME_TEXT("a%%%*.*d.%3c%.2s", width, precision, (int)number, 'x', guarded(3, "yz", 2));

    double value = round % 2 ? PICK(edges) : ldexp((double)number, (int)below(100) - 80);
    ALLOWS_LENGTH(random_conversion("-+ #0", "", "fFeEgGaA"[below(8)]), value);
    ALLOWS_LENGTH(random_conversion("-+ #0", "L", "fega"[below(4)]), (long double)value * (round % 8 ? 1 : value));
    ALLOWS_LENGTH(random_conversion("-", "", 'p'), (void *)number);
    exact += compare_constant(value) + compare_constant((double)(int)number / 1000);
  }
  EXPECT(exact > 7000);
  chosen_size = -1;
  short counts[2] = {-1, -1};
  EXPECT(model_snprintf(NULL, 0, "abc%hn", counts) == 3 && counts[0] == 3 && counts[1] == -1);
  EXPECT(POSSIBLE(model_printf("%f%ld%s%hn", 1.0, 2L, "", counts) == 9 && counts[0] == 9));
  char *text;
  EXPECT(MODEL(asprintf)(&text, "%s %03d", "unit", 4) == 8 && strcmp(text, "unit 004") == 0);
  EXPECT(RUN(model_snprintf(text, 8, "%s!", text)) == CHECK_FAILED);
  EXPECT(RUN(model_printf("%1$d", 1)) == UNSUPPORTED);
}

/* Havoc writes zeros, and so does glibc for an input of 0: what is compared is which bytes get written. */
static void compare_scan(const char *input, const char *format) {
  char theirs[2][ROOM], ours[2][ROOM];
  describe("\"%s\" with \"%s\"", input, format);
  memset(theirs, '#', sizeof theirs);
  int count = sscanf(input, format, theirs[0], theirs[1]);
  for (char *byte = *theirs; byte < *theirs + sizeof theirs; byte++) *byte = *byte == '#' ? '#' : 0;
  havoc_byte = 0;
#define AGREES(call) (memset(ours, '#', sizeof ours), call == count && memcmp(ours, theirs, sizeof ours) == 0)
  EXPECT(POSSIBLE((MODEL(clearerr)(model_stdin), AGREES(model___isoc99_scanf(format, ours[0], ours[1])))));
}

int __isoc99_sscanf(const char *, const char *, ...);

static void compare_string_scan(const char *input, const char *format) {
  _Alignas(16) char theirs[3][ROOM], ours[3][ROOM];
  describe("\"%s\" with \"%s\"", input, format);
  memcpy(ours, memset(theirs, '#', sizeof theirs), sizeof ours);
  int count = __isoc99_sscanf(input, format, theirs[0], theirs[1], theirs[2]), our_count;
  if (RUN(our_count = model_sscanf(input, format, ours[0], ours[1], ours[2])) == UNSUPPORTED && strcasestr(input, "0x")) return;
  EXPECT(outcome == RETURNED && our_count == count && memcmp(ours, theirs, sizeof ours) == 0);
}

#define SAME_FLOAT(name, text)                                                                                        \
  do {                                                                                                                \
    char *our_end, *their_end;                                                                                        \
    errno = 0;                                                                                                        \
    long double theirs = name(text, &their_end), ours;                                                                \
    int error = errno;                                                                                                \
    EXPECT(POSSIBLE((model_errno = 0, ours = MODEL(name)(text, &our_end), our_end == their_end) && model_errno == error && \
                    (isnan(theirs) ? isnan(ours) : ours == theirs && !signbit(ours) == !signbit(theirs))));           \
  } while (0)

static void compare_floats(const char *text) {
  describe("\"%s\"", text);
  SAME_FLOAT(strtof, text);
  SAME_FLOAT(strtod, text);
  SAME_FLOAT(strtold, text);
}

void test_parsing(void) {
  static const char *conversions[] = {"%d",  "%hhu",   "%hx",    "%2x", "%ld", "%zu", "%lli", "%3i", "%o",
                                      "%f",  "%lf",    "%4lf",   "%s",  "%2s", "%c",  "%3c",  "%*d", "%*s",
                                      "%*f", "%[0-9]", "%[^]x]", "%n",  "%%",  " ",   "x",    "-"};
  static const char *words[] = {"inf",
                                "-Infinity",
                                "infin",
                                "nan",
                                "NAN(1)",
                                "nan(",
                                "0x",
                                "0x.p1",
                                "0x1.8p-1074",
                                "1e",
                                "1e+",
                                ".",
                                "1e400",
                                "1e-400",
                                "4.9e-324",
                                "2.2250738585072011e-308",
                                "9007199254740993",
                                "1e99999999999999999999"};
  for (size_t i = 0; i < COUNT(words); i++) compare_floats(guarded_text(0, words[i])), compare_string_scan(words[i], "%lf%s");
  for (int round = 0; round < 20000; round++) {
    char text[ROOM];
    sprintf(text, "%s%s%s", PICK(conversions), PICK(conversions), PICK(conversions));
    compare_string_scan(random_text(0, round % 2 ? "0019  -+.xeaf%" : "0123456789 ", 12), guarded_text(1, text));
    if (round % 4 != 0) continue;
    compare_floats(random_text(0, " -+0019..eExXpf", 8));
    sprintf(text, below(4) ? "%.*e" : "%.*a", (int)below(24), ldexp((double)random_bits(), (int)below(2200) - 1150));
    compare_floats(guarded_text(0, text));
  }
}

void test_scanning(void) {
  static const char *conversions[] = {"%d", "%hhu", "%hx", "%ld", "%zu", "%lli", "%f", "%lf", "%s", "%2s",
                                      "%c", "%3c",  "%*d", "%*s", "%[0]", "%[^]x]", "%%",  " ",   "x"};
  for (int round = 0; round < 1000; round++) {
    char format[ROOM], input[ROOM];
    sprintf(format, "%s%s", PICK(conversions), PICK(conversions));
    compare_scan(strcpy(input, random_text(2, "00 x", 6)), format);
  }
}

static FILE *fresh_input(void) {
  MODEL(clearerr)(model_stdin);
  return model_stdin;
}

/* The model's bytes are all the same, so lengths and flags are compared and contents are not. */
#define SAME_READ(our_call, their_call)                                                                               \
  do {                                                                                                                \
    FILE *real = tmpfile(), *stream = real;                                                                           \
    fputs(input, real);                                                                                               \
    rewind(real);                                                                                                     \
    long result = (long)(their_call);                                                                                 \
    havoc_byte = strchr(input, '\n') ? '\n' : 'a';                                                                    \
    EXPECT(POSSIBLE((stream = fresh_input(), (long)(our_call) == result && !MODEL(feof)(stream) == !feof(real))));    \
    fclose(real);                                                                                                     \
  } while (0)

static void compare_reads(const char *input, size_t size) {
  char filler[ROOM] = {0}, *buffer = guarded(1, filler, size), *line = NULL, *our_line = NULL;
  size_t capacity = 0, our_capacity = 0;
  describe("\"%s\" into %zu bytes", input, size);
  SAME_READ(MODEL(fgetc)(stream), fgetc(stream));
  SAME_READ(MODEL(fgets)(buffer, (int)size, stream) ? strlen(buffer) : -1,
            fgets(buffer, (int)size, stream) ? strlen(buffer) : -1);
  SAME_READ(MODEL(fread)(buffer, 2, size / 2, stream), fread(buffer, 2, size / 2, stream));
  SAME_READ(MODEL(getline)(&our_line, &our_capacity, stream), getline(&line, &capacity, stream));
  SAME_READ(MODEL(read)(0, buffer, size), read(fileno(stream), buffer, size));
}

void test_streams(void) {
  for (int round = 0; round < 200; round++) compare_reads(random_text(0, "aaa\n", 6), 1 + below(8));

  describe("fixed inputs");
  EXPECT(MODEL(ungetc)(0xe9, fresh_input()) == 0xe9 && MODEL(getchar)() == 0xe9);
  EXPECT(POSSIBLE(MODEL(fputc)(-2, model_stdout) == 254) && POSSIBLE(MODEL(puts)("a") == EOF));
  EXPECT(POSSIBLE(MODEL(fwrite)("abcd", 2, 2, model_stdout) == 2) && POSSIBLE(MODEL(write)(1, "ab", 2) == 1));
  EXPECT(RUN(MODEL(write)(1, NULL, 1)) == CHECK_FAILED);

  FILE *file;
  EXPECT(POSSIBLE(!MODEL(fopen)("a", "r")) && POSSIBLE((file = MODEL(fopen)("a", "r")) != NULL));
  chosen_bool = 0;
  EXPECT(MODEL(fclose)(file) == 0 && last_released == file);
  EXPECT(MODEL(fclose)(model_stdout) == 0 && RUN(MODEL(putchar)('a')) == CHECK_FAILED);
}
