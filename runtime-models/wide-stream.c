/* Unformatted input and output of wide text. */
#define WIDE
#include "stream.h"
#include "text.h"

/* Other calls may have fixed the orientation, and do not record it. */
int fwide(FILE *stream, int mode) {
  check_stream(stream);
  if (stream->orientation == 0) stream->orientation = (signed char)any_int_between(-1, 1);
  __kinduct_assume((stream->orientation != 0) | (mode == 0));
  return stream->orientation;
}

wint_t ungetwc(wint_t c, FILE *stream) {
  check_stream(stream);
  if (c != WEOF) push_back(stream, (uint32_t)c);
  return c;
}

static wint_t read_character(FILE *stream) {
  _Bool is_pushed = stream->has_pushback;
  begin_read(stream);
  if (is_pushed) return (wint_t)stream->pushback;
  return input_stops(stream) ? WEOF : (wint_t)(__kinduct_any_long_long() & INT32_MAX);
}

static wchar_t *read_string(wchar_t *buffer, size_t room, int size, FILE *stream) {
  int length = read_line(buffer, sizeof *buffer, size, room, stream);
  if (length < 0) return NULL;
  buffer[length] = 0;
  if (length < size - 1 && buffer[length - 1] != L'\n') stop_reading(stream);
  return buffer;
}

static wint_t write_character(wchar_t c, FILE *stream) { return output_fails(stream) ? WEOF : (wint_t)c; }

static int write_string(const wchar_t *text, FILE *stream) {
  (void)text_length(text);
  return output_fails(stream) ? EOF : any_int_between(0, INT_MAX);
}

#define DEFINE_TRANSFERS(suffix)                                                                                      \
  wint_t fgetwc##suffix(FILE *stream) { return read_character(stream); }                                              \
  wint_t getwc##suffix(FILE *stream) { return read_character(stream); }                                               \
  wint_t getwchar##suffix(void) { return read_character(stdin); }                                                     \
  wchar_t *fgetws##suffix(wchar_t *buffer, int size, FILE *stream) { return read_string(buffer, SIZE_MAX, size, stream); } \
  wchar_t *__fgetws##suffix##_chk(wchar_t *buffer, size_t room, int size, FILE *stream) {                             \
    return read_string(buffer, room, size, stream);                                                                   \
  }                                                                                                                   \
  wint_t fputwc##suffix(wchar_t c, FILE *stream) { return write_character(c, stream); }                               \
  wint_t putwc##suffix(wchar_t c, FILE *stream) { return write_character(c, stream); }                                \
  wint_t putwchar##suffix(wchar_t c) { return write_character(c, stdout); }                                           \
  int fputws##suffix(const wchar_t *text, FILE *stream) { return write_string(text, stream); }

DEFINE_TRANSFERS()
DEFINE_TRANSFERS(_unlocked)
