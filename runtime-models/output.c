/* Unformatted output. */
#include "stream.h"

static int write_byte(int c, FILE *stream) { return (unsigned char)c | ONLY_IF(output_fails(stream), EOF); }
static int write_text(FILE *stream) { return (__kinduct_any_int() & INT_MAX) | ONLY_IF(output_fails(stream), EOF); }

static int write_string(const char *text, FILE *stream) {
  check_string(text);
  return write_text(stream);
}

static size_t write_block(const void *buffer, size_t size, size_t count, FILE *stream) {
  if (size == 0 || count == 0) return 0;
  check_array(buffer, count, size);
  __kinduct_check_written(buffer, size * count);
  return output_fails(stream) ? any_size_between(0, count - 1) : count;
}

#define DEFINE_OUTPUT(suffix)                                                                                         \
  int fputc##suffix(int c, FILE *stream) { return write_byte(c, stream); }                                            \
  int putc##suffix(int c, FILE *stream) { return write_byte(c, stream); }                                             \
  int putchar##suffix(int c) { return write_byte(c, stdout); }                                                        \
  int fputs##suffix(const char *text, FILE *stream) { return write_string(text, stream); }                            \
  size_t fwrite##suffix(const void *buffer, size_t size, size_t count, FILE *stream) {                                \
    return write_block(buffer, size, count, stream);                                                                  \
  }

DEFINE_OUTPUT()
DEFINE_OUTPUT(_unlocked)

int _IO_putc(int c, FILE *stream) { return write_byte(c, stream); }
int puts(const char *text) { return write_string(text, stdout); }
int putw(int word, FILE *stream) { return write_block(&word, sizeof word, 1, stream) == 1 ? 0 : EOF; }

void perror(const char *prefix) {
  if (prefix) check_string(prefix);
}

/* What is left of puts with a constant, and of printf where the format is a constant and nobody reads the count. */

void __kinduct_print_string(const char *text, int precision) {
  if (precision < 0) check_string(text);
  else (void)length_within(text, (size_t)precision);
}

int __kinduct_print_to(FILE *stream) { return write_text(stream); }
int __kinduct_print_to_stdout(void) { return write_text(stdout); }
