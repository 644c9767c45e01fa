/* newlib's printf and scanf without floats. */
#include <stdarg.h>

#include "stream.h"

int vfprintf(FILE *stream, const char *format, va_list arguments);
int vsprintf(char *buffer, const char *format, va_list arguments);
int vsnprintf(char *buffer, size_t size, const char *format, va_list arguments);
int vsscanf(const char *text, const char *format, va_list arguments);

#define RETURN_WITH_ARGUMENTS(call)                                                                                   \
  va_list arguments;                                                                                                  \
  va_start(arguments, format);                                                                                        \
  int result = call;                                                                                                  \
  va_end(arguments);                                                                                                  \
  return result

static void note_integers_only(void) { __kinduct_note("iprintf and its like are given no conversion of a float."); }

int vfiprintf(FILE *stream, const char *format, va_list arguments) {
  note_integers_only();
  return vfprintf(stream, format, arguments);
}

int vsiprintf(char *buffer, const char *format, va_list arguments) {
  note_integers_only();
  return vsprintf(buffer, format, arguments);
}

int vsniprintf(char *buffer, size_t size, const char *format, va_list arguments) {
  note_integers_only();
  return vsnprintf(buffer, size, format, arguments);
}

int vsiscanf(const char *text, const char *format, va_list arguments) {
  note_integers_only();
  return vsscanf(text, format, arguments);
}

int viprintf(const char *format, va_list arguments) { return vfiprintf(stdout, format, arguments); }
int iprintf(const char *format, ...) { RETURN_WITH_ARGUMENTS(viprintf(format, arguments)); }
int fiprintf(FILE *stream, const char *format, ...) { RETURN_WITH_ARGUMENTS(vfiprintf(stream, format, arguments)); }
int siprintf(char *buffer, const char *format, ...) { RETURN_WITH_ARGUMENTS(vsiprintf(buffer, format, arguments)); }
int siscanf(const char *text, const char *format, ...) { RETURN_WITH_ARGUMENTS(vsiscanf(text, format, arguments)); }

int sniprintf(char *buffer, size_t size, const char *format, ...) {
  RETURN_WITH_ARGUMENTS(vsniprintf(buffer, size, format, arguments));
}
