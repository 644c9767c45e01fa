/* A stream has no contents: each read gives any bytes, and each transfer may fail. */
#ifndef KINDUCT_STREAM_H
#define KINDUCT_STREAM_H

#include "common.h"

enum { EOF = -1 };

typedef struct {
#ifdef __linux__
  int descriptor;
  _Bool at_end, failed;
#else
  /* newlib's feof, ferror and clearerr are macros, which expect these bits here. */
  void *unused_position;
  int unused_counts[2];
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  unsigned short : 5, at_end : 1, failed : 1, : 9;
#else
  unsigned short : 9, failed : 1, at_end : 1, : 5;
#endif
  short descriptor;
#endif
  _Bool closed, writable, has_pushback;
  signed char orientation;
  uint32_t pushback;
  /* What setvbuf was given. */
  char *buffer;
} FILE;

extern FILE *stdin, *stdout, *stderr;

/* Stays false in a program that never calls setvbuf, where proofs then need no invariant about buffers. */
extern _Bool __kinduct_has_stream_buffers;

static inline void check_stream(const FILE *stream) { __kinduct_check(!stream->closed, "deref", "the stream is closed"); }

static inline void check_buffered_stream(const FILE *stream) {
  check_stream(stream);
  if (__kinduct_has_stream_buffers && stream->buffer)
    __kinduct_check(__kinduct_bytes_left(stream->buffer) > 0, "deref", "the stream's buffer no longer exists");
}

/* On the heap, so that a use after fclose, a second fclose and a forgotten one are ordinary memory failures. */
static inline FILE *open_stream(int descriptor, const char *mode) {
  size_t length = length_of(mode);
  if (system_fails()) return NULL;
  FILE *stream = __kinduct_allocate_zeroed(sizeof *stream);
  stream->descriptor = descriptor;
  stream->writable = mode[0] != 'r' || (length > 1 && (mode[1] == '+' || mode[2] == '+'));
  return stream;
}

/* Starts a read that does not track single bytes. A pushed-back byte is among the arbitrary ones that it gives. */
static inline void begin_read(FILE *stream) {
  __kinduct_note("Input is any bytes, and may end or fail at any point.");
  check_buffered_stream(stream);
  stream->has_pushback = 0;
}

static inline void stop_reading(FILE *stream) {
  if (system_fails()) stream->failed = 1;
  else stream->at_end = 1;
}

static inline _Bool input_stops(FILE *stream) {
  if (stream->at_end) return 1;
  if (!__kinduct_any_bool()) return 0;
  stop_reading(stream);
  return 1;
}

static inline _Bool output_fails(FILE *stream) {
  __kinduct_note("Output is discarded, and may fail.");
  check_buffered_stream(stream);
  /* Without a branch, so that all of it is sliced away where nothing reads errno or the flag. */
  _Bool fails = __kinduct_any_bool();
  errno ^= ONLY_IF(fails, errno ^ (int)LEAST(GREATEST((unsigned)__kinduct_any_int(), 1), LAST_ERROR));
  stream->failed |= fails;
  return fails;
}

/* A line of at most `size` - 1 characters of `unit` bytes each. Returns its length, or -1 for no line. */
static inline int read_line(void *buffer, size_t unit, int size, size_t room, FILE *stream) {
  begin_read(stream);
  if (size <= 0) return -1;
  size_t longest = LEAST((size_t)size - 1, SIZE_MAX / unit - 1);
  if (size > 1 && input_stops(stream)) {
    if (stream->failed) __kinduct_havoc(buffer, LEAST(longest, room) * unit);
    return -1;
  }
  size_t length = any_size_between(size > 1, longest);
  check_room(length + 1, room);
  __kinduct_havoc(buffer, length * unit);
  return (int)length;
}

static inline void push_back(FILE *stream, uint32_t character) {
  stream->at_end = 0;
  stream->has_pushback = 1;
  stream->pushback = character;
}

#endif
