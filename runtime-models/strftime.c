#include "strftime.h"

size_t strftime(char *buffer, size_t size, const char *format, const struct tm *date) {
  return format_time(buffer, size, format, date);
}
