#define WIDE
#include "strftime.h"

size_t wcsftime(wchar_t *buffer, size_t size, const wchar_t *format, const struct tm *date) {
  return format_time(buffer, size, format, date);
}
