/* Unformatted input. */
#include "stream.h"

static int read_byte(FILE *stream) {
  _Bool is_pushed = stream->has_pushback;
  begin_read(stream);
  if (is_pushed) return (unsigned char)stream->pushback;
  return input_stops(stream) ? EOF : __kinduct_any_byte();
}

int ungetc(int c, FILE *stream) {
  check_stream(stream);
  if (c == EOF) return EOF;
  push_back(stream, (unsigned char)c);
  return (unsigned char)c;
}

static char *read_string(char *buffer, size_t room, int size, FILE *stream) {
  int length = read_line(buffer, 1, size, room, stream);
  if (length < 0) return NULL;
  buffer[length] = 0;
  if (length < size - 1 && buffer[length - 1] != '\n') stop_reading(stream);
  return buffer;
}

static size_t read_block(void *buffer, size_t size, size_t count, FILE *stream) {
  begin_read(stream);
  if (size == 0 || count == 0 || stream->at_end) return 0;
  size_t whole = any_size_between(0, count);
  /* A short read may fill part of one more element. */
  size_t part = whole < count ? any_size_between(0, size - 1) : 0;
  __kinduct_havoc(buffer, whole * size + part);
  if (whole < count) stop_reading(stream);
  return whole;
}

#define DEFINE_INPUT(suffix)                                                                                          \
  int fgetc##suffix(FILE *stream) { return read_byte(stream); }                                                       \
  int getc##suffix(FILE *stream) { return read_byte(stream); }                                                        \
  int getchar##suffix(void) { return read_byte(stdin); }                                                              \
  char *fgets##suffix(char *buffer, int size, FILE *stream) { return read_string(buffer, SIZE_MAX, size, stream); }   \
  char *__fgets##suffix##_chk(char *buffer, size_t room, int size, FILE *stream) {                                    \
    return read_string(buffer, room, size, stream);                                                                   \
  }                                                                                                                   \
  size_t fread##suffix(void *buffer, size_t size, size_t count, FILE *stream) {                                       \
    return read_block(buffer, size, count, stream);                                                                   \
  }                                                                                                                   \
  size_t __fread##suffix##_chk(void *buffer, size_t room, size_t size, size_t count, FILE *stream) {                  \
    size_t total;                                                                                                     \
    check_room(__builtin_mul_overflow(size, count, &total) ? SIZE_MAX : total, room);                                 \
    return read_block(buffer, size, count, stream);                                                                   \
  }

DEFINE_INPUT()
DEFINE_INPUT(_unlocked)

int _IO_getc(FILE *stream) { return read_byte(stream); }

int getw(FILE *stream) {
  int word;
  return read_block(&word, sizeof word, 1, stream) == 1 ? word : EOF;
}

char *__gets_chk(char *buffer, size_t room) {
  begin_read(stdin);
  if (input_stops(stdin)) return NULL;
  size_t length = any_size_between(0, PTRDIFF_MAX - 1);
  check_room(length + 1, room);
  write_any_string(buffer, length);
  (void)input_stops(stdin);
  return stdin->failed && __kinduct_any_bool() ? NULL : buffer;
}

char *gets(char *buffer) { return __gets_chk(buffer, SIZE_MAX); }

ssize_t getdelim(char **line, size_t *capacity, int delimiter, FILE *stream) {
  begin_read(stream);
  /* Before the end is noticed, because glibc allocates even for a read that fails. */
  size_t length = any_size_between(1, PTRDIFF_MAX - 1);
  if (!*line || *capacity <= length) {
    size_t size = any_size_between(length + 1, PTRDIFF_MAX);
    char *grown = realloc(*line, size);
    if (!grown) return -1;
    *line = grown;
    *capacity = size;
  }
  if (input_stops(stream)) return -1;
  write_any_string(*line, length);
  if ((*line)[length - 1] != (char)delimiter) stop_reading(stream);
  return (ssize_t)length;
}

ssize_t __getdelim(char **line, size_t *capacity, int end, FILE *stream) { return getdelim(line, capacity, end, stream); }
ssize_t getline(char **line, size_t *capacity, FILE *stream) { return getdelim(line, capacity, '\n', stream); }
