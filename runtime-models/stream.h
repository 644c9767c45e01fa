/* A stream has no contents: each read gives any bytes, and each transfer may fail. */
#ifndef KINDUCT_STREAM_H
#define KINDUCT_STREAM_H

#include "common.h"

enum { EOF = -1 };

typedef struct {
  int descriptor;
  _Bool closed, at_end, failed, writable, has_pushback;
  unsigned char pushback;
} FILE;

extern FILE *stdin, *stdout, *stderr;

static inline void check_stream(const FILE *stream) { __kinduct_check(!stream->closed, "deref", "the stream is closed"); }

/* Starts a read that does not track single bytes. A pushed-back byte is among the arbitrary ones that it gives. */
static inline void begin_read(FILE *stream) {
  __kinduct_note("Input is any bytes, and may end or fail at any point.");
  check_stream(stream);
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
  check_stream(stream);
  if (!system_fails()) return 0;
  stream->failed = 1;
  return 1;
}

#endif
