/* The standard streams, opening and closing, and the state of a stream. */
#include "stream.h"

enum { FULLY_BUFFERED, LINE_BUFFERED, UNBUFFERED };

/* glibc's, and elsewhere the least that C allows. */
#ifdef __linux__
enum { BUFSIZ = 8192 };
#else
enum { BUFSIZ = 256 };
#endif

FILE __kinduct_standard_input = {.descriptor = 0};
FILE __kinduct_standard_output = {.descriptor = 1, .writable = 1};
FILE __kinduct_standard_error = {.descriptor = 2, .writable = 1};

FILE *stdin = &__kinduct_standard_input, *stdout = &__kinduct_standard_output, *stderr = &__kinduct_standard_error;

_Bool __kinduct_has_stream_buffers;

/* Opening and closing */

FILE *fopen(const char *path, const char *mode) {
  check_string(path);
  return open_stream(any_int_between(0, INT_MAX), mode);
}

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
  check_buffered_stream(stream);
  if (stream == &__kinduct_standard_input || stream == &__kinduct_standard_output || stream == &__kinduct_standard_error)
    stream->closed = 1;
  else __kinduct_release(stream);
  return system_fails() ? EOF : 0;
}

FILE *fopen64(const char *path, const char *mode) { return fopen(path, mode); }
FILE *freopen64(const char *path, const char *mode, FILE *stream) { return freopen(path, mode, stream); }
FILE *tmpfile64(void) { return tmpfile(); }

/* Commands */

static int any_exit_status(void) {
  __kinduct_note("A command that system or popen runs ends with any status, and does not signal the program.");
  return system_fails() ? -1 : (int)any_size_between(0, LEAST(0xffff, INT_MAX));
}

int system(const char *command) {
  if (!command) return __kinduct_any_bool();
  check_string(command);
  return any_exit_status();
}

FILE *popen(const char *command, const char *mode) { return fopen(command, mode); }
int pclose(FILE *stream) { return fclose(stream) == 0 ? any_exit_status() : -1; }

/* Names */

/* glibc's names are all as long as "/tmp/fileXXXXXX", but C asks for room for L_tmpnam characters. */
char *tmpnam_r(char *buffer) {
  enum { LONGEST_NAME = 19 };
  if (!buffer || system_fails()) return NULL;
  write_any_string(buffer, any_size_between(1, LONGEST_NAME));
  return buffer;
}

char *tmpnam(char *buffer) {
  static char name[20];
  return tmpnam_r(buffer ? buffer : name);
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
  /* A buffered write may fail long after its call has returned. */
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
  check_stream(stream);
  if (mode < FULLY_BUFFERED || mode > UNBUFFERED) return EOF;
  stream->buffer = NULL;
  if (buffer && size > 0 && mode != UNBUFFERED) {
    __kinduct_note("A buffer given to setvbuf or setbuf is written only during that call, and is not needed at exit.");
    __kinduct_havoc(buffer, size);
    __kinduct_has_stream_buffers = 1;
    stream->buffer = buffer;
  }
  return system_fails() ? EOF : 0;
}

void setbuf(FILE *stream, char *buffer) { setvbuf(stream, buffer, FULLY_BUFFERED, BUFSIZ); }
void setbuffer(FILE *stream, char *buffer, size_t size) { setvbuf(stream, buffer, FULLY_BUFFERED, size); }
void setlinebuf(FILE *stream) { setvbuf(stream, NULL, LINE_BUFFERED, 0); }

/* With one thread, a stream's lock is always free. */
void flockfile(FILE *stream) { check_stream(stream); }
void funlockfile(FILE *stream) { check_stream(stream); }
int ftrylockfile(FILE *stream) { return check_stream(stream), 0; }

int fileno_unlocked(FILE *stream) { return fileno(stream); }
int feof_unlocked(FILE *stream) { return feof(stream); }
int ferror_unlocked(FILE *stream) { return ferror(stream); }
void clearerr_unlocked(FILE *stream) { clearerr(stream); }
int fflush_unlocked(FILE *stream) { return fflush(stream); }

/* Position */

/* A seek first writes what is buffered, which may fail. */
static int seek(FILE *stream) {
  check_buffered_stream(stream);
  stream->has_pushback = 0;
  if (system_fails()) return -1;
  stream->at_end = 0;
  return 0;
}

static long long tell(FILE *stream, long long largest) {
  check_stream(stream);
  return system_fails() ? -1 : (long long)__kinduct_any_long_long() & largest;
}

/* glibc's fpos_t is an offset and an mbstate_t. */
#ifdef __linux__
#define POSITION_SIZE(Offset) (sizeof(Offset) + 8)
#else
#define POSITION_SIZE(Offset) sizeof(Offset)
#endif

#define DEFINE_POSITIONS(suffix, Offset, largest)                                                                     \
  int fseeko##suffix(FILE *stream, Offset offset, int origin) { return (void)offset, (void)origin, seek(stream); }    \
  Offset ftello##suffix(FILE *stream) { return (Offset)tell(stream, largest); }                                       \
  int fgetpos##suffix(FILE *stream, void *position) {                                                                 \
    if (tell(stream, largest) < 0) return -1;                                                                         \
    __kinduct_havoc(position, POSITION_SIZE(Offset));                                                                 \
    return 0;                                                                                                         \
  }                                                                                                                   \
  int fsetpos##suffix(FILE *stream, const void *position) {                                                           \
    check_readable(position, POSITION_SIZE(Offset));                                                                  \
    __kinduct_check_written(position, sizeof(Offset));                                                                \
    return seek(stream);                                                                                              \
  }

DEFINE_POSITIONS(, long, LONG_MAX)
DEFINE_POSITIONS(64, long long, LLONG_MAX)

int fseek(FILE *stream, long offset, int origin) { return fseeko(stream, offset, origin); }
long ftell(FILE *stream) { return ftello(stream); }

void rewind(FILE *stream) {
  seek(stream);
  clearerr(stream);
}
