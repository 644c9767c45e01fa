/* Broken-down time. */
#ifndef KINDUCT_CALENDAR_H
#define KINDUCT_CALENDAR_H

#include "common.h"

struct tm {
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
#ifdef __linux__
  long tm_gmtoff;
  const char *tm_zone;
#endif
};

enum { LONGEST_ZONE_NAME = 15 };

#define NOTE_ZONE_NAME() __kinduct_note("The name of a time zone has at most 15 characters.")

static inline _Bool is_leap(int64_t year) { return (year % 4 == 0) & ((year % 100 != 0) | (year % 400 == 0)); }

#endif
