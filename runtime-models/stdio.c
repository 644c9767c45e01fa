/* Streams and unformatted transfers. */
#include "stream.h"

FILE __kinduct_standard_input = {.descriptor = 0};
FILE __kinduct_standard_output = {.descriptor = 1, .writable = 1};
FILE __kinduct_standard_error = {.descriptor = 2, .writable = 1};

FILE *stdin = &__kinduct_standard_input, *stdout = &__kinduct_standard_output, *stderr = &__kinduct_standard_error;

/* Opening and closing */

/* On the heap, so that a use after fclose, a second fclose and a forgotten one are ordinary memory failures. */
static FILE *open_stream(int descriptor, const char *mode) {
  size_t length = length_of(mode);
  if (system_fails()) return NULL;
  FILE *stream = __kinduct_allocate_zeroed(sizeof *stream);
  stream->descriptor = descriptor;
  stream->writable = mode[0] != 'r' || (length > 1 && (mode[1] == '+' || mode[2] == '+'));
  return stream;
}

FILE *fopen(const char *path, const char *mode) {
  check_string(path);
  return open_stream(any_int_between(0, INT_MAX), mode);
}

FILE *fopen64(const char *path, const char *mode) { return fopen(path, mode); }
FILE *fdopen(int descriptor, const char *mode) { return open_stream(descriptor, mode); }
FILE *tmpfile(void) { return open_stream(any_int_between(0, INT_MAX), "w+"); }

FILE *freopen(const char *path, const char *mode, FILE *stream) {
  if (path) check_string(path);
  check_string(mode);
  check_stream(stream);
  *stream = (FILE){.descriptor = stream->descriptor, .writable = 1, .closed = system_fails()};
  return stream->closed ? NULL : stream;
}

int fclose(FILE *stream) {
  check_stream(stream);
  if (stream == &__kinduct_standard_input || stream == &__kinduct_standard_output || stream == &__kinduct_standard_error)
    stream->closed = 1;
  else __kinduct_release(stream);
  return system_fails() ? EOF : 0;
}

int remove(const char *path) {
  check_string(path);
  return system_fails() ? -1 : 0;
}

int rename(const char *from, const char *to) {
  check_string(from);
  check_string(to);
  return system_fails() ? -1 : 0;
}

/* State */

int fileno(FILE *stream) {
  check_stream(stream);
  return stream->descriptor;
}

int feof(FILE *stream) {
  check_stream(stream);
  return stream->at_end;
}

int ferror(FILE *stream) {
  check_stream(stream);
  /* The front end skips simple calls of printf, and any of them may have failed. */
  if (stream->writable && __kinduct_any_bool()) stream->failed = 1;
  return stream->failed;
}

void clearerr(FILE *stream) {
  check_stream(stream);
  stream->at_end = stream->failed = 0;
}

int fflush(FILE *stream) {
  if (!stream) return system_fails() ? EOF : 0;
  stream->has_pushback = 0;
  return output_fails(stream) ? EOF : 0;
}

int setvbuf(FILE *stream, char *buffer, int mode, size_t size) {
  (void)mode;
  check_stream(stream);
  if (buffer) {
    __kinduct_note("A buffer given to setvbuf or setbuf is used only during that call.");
    __kinduct_havoc(buffer, size);
  }
  return system_fails() ? EOF : 0;
}

/* 256 is the least BUFSIZ that C allows. */
void setbuf(FILE *stream, char *buffer) { setvbuf(stream, buffer, 0, 256); }

int fseek(FILE *stream, long offset, int origin) {
  (void)offset, (void)origin;
  check_stream(stream);
  if (system_fails()) return -1;
  stream->at_end = stream->has_pushback = 0;
  return 0;
}

long ftell(FILE *stream) {
  check_stream(stream);
  return system_fails() ? -1 : (long)(__kinduct_any_long_long() & LONG_MAX);
}

void rewind(FILE *stream) {
  fseek(stream, 0, 0);
  clearerr(stream);
}

/* Input */

static int read_byte(FILE *stream) {
  _Bool pushed = stream->has_pushback;
  begin_read(stream);
  if (pushed) return stream->pushback;
  return input_stops(stream) ? EOF : __kinduct_any_byte();
}

int fgetc(FILE *stream) { return read_byte(stream); }
int getc(FILE *stream) { return read_byte(stream); }
int _IO_getc(FILE *stream) { return read_byte(stream); }
int getc_unlocked(FILE *stream) { return read_byte(stream); }
int getchar(void) { return read_byte(stdin); }
int getchar_unlocked(void) { return read_byte(stdin); }

int ungetc(int c, FILE *stream) {
  check_stream(stream);
  if (c == EOF) return EOF;
  stream->at_end = 0;
  stream->has_pushback = 1;
  return stream->pushback = (unsigned char)c;
}

char *fgets(char *buffer, int size, FILE *stream) {
  begin_read(stream);
  if (size <= 0) return NULL;
  if (size == 1) {
    buffer[0] = 0;
    return buffer;
  }
  size_t room = (size_t)size - 1;
  if (input_stops(stream)) {
    if (stream->failed) __kinduct_havoc(buffer, room);
    return NULL;
  }
  size_t length = any_size_between(1, room);
  write_any_string(buffer, length);
  if (length < room && buffer[length - 1] != '\n') stop_reading(stream);
  return buffer;
}

char *gets(char *buffer) {
  begin_read(stdin);
  if (input_stops(stdin)) return NULL;
  write_any_string(buffer, any_size_between(0, PTRDIFF_MAX - 1));
  (void)input_stops(stdin);
  return buffer;
}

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

ssize_t getline(char **line, size_t *capacity, FILE *stream) { return getdelim(line, capacity, '\n', stream); }

size_t fread(void *buffer, size_t size, size_t count, FILE *stream) {
  begin_read(stream);
  if (size == 0 || count == 0 || stream->at_end) return 0;
  size_t whole = any_size_between(0, count);
  /* A short read may fill part of one more element. */
  size_t part = whole < count ? any_size_between(0, size - 1) : 0;
  __kinduct_havoc(buffer, whole * size + part);
  if (whole < count) stop_reading(stream);
  return whole;
}

/* Output */

static int write_byte(int c, FILE *stream) { return output_fails(stream) ? EOF : (unsigned char)c; }

static int write_string(const char *text, FILE *stream) {
  check_string(text);
  return output_fails(stream) ? EOF : any_int_between(0, INT_MAX);
}

int fputc(int c, FILE *stream) { return write_byte(c, stream); }
int putc(int c, FILE *stream) { return write_byte(c, stream); }
int _IO_putc(int c, FILE *stream) { return write_byte(c, stream); }
int putc_unlocked(int c, FILE *stream) { return write_byte(c, stream); }
int putchar(int c) { return write_byte(c, stdout); }
int putchar_unlocked(int c) { return write_byte(c, stdout); }
int fputs(const char *text, FILE *stream) { return write_string(text, stream); }
int puts(const char *text) { return write_string(text, stdout); }

void perror(const char *prefix) {
  if (prefix) check_string(prefix);
}

size_t fwrite(const void *buffer, size_t size, size_t count, FILE *stream) {
  if (size == 0 || count == 0) return 0;
  check_readable(buffer, size * count);
  return output_fails(stream) ? any_size_between(0, count - 1) : count;
}
