/* The conversions of <time.h>. The arithmetic is Howard Hinnant's for the Gregorian calendar, in eras of 400 years whose years
   start in March. Each member is also clamped to its range. That changes no value, and spares a proof the divisions. */
#include "calendar.h"
#include "time-type.h"

#define DAY 86400l
#define DAYS_PER_ERA 146097l

/* Enough eras to make every year positive, and the days from their start to 1970. */
#define ERAS_BEFORE 6000000ll
#define DAYS_BEFORE (ERAS_BEFORE * DAYS_PER_ERA + 719468)

/* The times whose year fits in a 32-bit tm_year. A target with a narrower int has a 32-bit time_t. */
#define FIRST_TIME (-67768040609740800ll)
#define LAST_TIME 67768036191676799ll

#define AT_MOST(value, limit) ((int)__builtin_elementwise_min((uint32_t)(value), (uint32_t)(limit)))

/* What TZ can say: 24:59:59, and an hour more in summer. */
#define LARGEST_OFFSET (26 * 3600l - 1)

char *tzname[2] = {"GMT", "GMT"};
long timezone;
int daylight;

static struct tm shared_date;

static int year_of(int64_t time, int64_t year) {
  int64_t recent = __builtin_elementwise_max((int64_t)69, __builtin_elementwise_min(year, (int64_t)614));
  return (int)(year ^ ONLY_IF(IN_RANGE(time, -(1ll << 20), 1ll << 34), year ^ recent));
}

static struct tm *break_down(int64_t time, long offset, struct tm *date) {
  __kinduct_note("There are no leap seconds.");
  if (!IN_RANGE(time, FIRST_TIME - offset, LAST_TIME - offset)) {
    __kinduct_havoc(date, sizeof *date);
    errno = EOVERFLOW;
    return NULL;
  }
  uint64_t seconds = (uint64_t)(time + offset + DAYS_BEFORE * DAY), days = seconds / DAY;
  uint32_t second = (uint32_t)(seconds % DAY), day = (uint32_t)(days % DAYS_PER_ERA);
  uint32_t year = (day - day / 1460 + day / 36524 - day / 146096) / 365, since_march = day - (365 * year + year / 4 - year / 100);
  uint32_t month = (5 * since_march + 2) / 153;
  _Bool is_next_year = month >= 10, has_leap_day = (year % 4 == 0) & ((year % 100 != 0) | (year == 0));
  date->tm_sec = AT_MOST(second % 60, 59);
  date->tm_min = AT_MOST(second / 60 % 60, 59);
  date->tm_hour = AT_MOST(second / 3600, 23);
  date->tm_mday = AT_MOST(since_march - (153 * month + 2) / 5, 30) + 1;
  date->tm_mon = AT_MOST(month + 2 - ONLY_IF(is_next_year, 12u), 11);
  date->tm_year = year_of(time, ((int64_t)(days / DAYS_PER_ERA) - ERAS_BEFORE) * 400 + year + is_next_year - 1900);
  date->tm_wday = AT_MOST((day + 3) % 7, 6);
  date->tm_yday = AT_MOST(since_march + 59 + has_leap_day - ONLY_IF(is_next_year, 365u + has_leap_day), 365);
  date->tm_isdst = 0;
#ifdef __linux__
  date->tm_gmtoff = offset;
  date->tm_zone = "GMT";
#endif
  return date;
}

static int64_t seconds_of(const struct tm *date) {
  uint64_t months = (uint64_t)((ERAS_BEFORE * 400 + date->tm_year + 1900) * 12 + date->tm_mon - 2), year = months / 12;
  int64_t days = (int64_t)(365 * year + year / 4 - year / 100 + year / 400 + (153 * (uint32_t)(months % 12) + 2) / 5);
  return (((days - DAYS_BEFORE + date->tm_mday - 1) * 24 + date->tm_hour) * 60 + date->tm_min) * 60 + date->tm_sec;
}

/* Time zones */

static long any_offset(long largest) {
  long offset = (long)__kinduct_any_long_long();
  __kinduct_assume(IN_RANGE(offset, -largest, largest));
  return offset;
}

void tzset(void) {
  static char names[LONGEST_ZONE_NAME + 1];
  NOTE_ZONE_NAME();
  __kinduct_note("Local time has any offset from UTC at each call.");
  __kinduct_havoc(names, LONGEST_ZONE_NAME);
  tzname[0] = names + any_size_between(0, LONGEST_ZONE_NAME);
  tzname[1] = names + any_size_between(0, LONGEST_ZONE_NAME);
  timezone = any_offset(LARGEST_OFFSET);
  daylight = __kinduct_any_bool();
}

static struct tm *break_down_locally(int64_t time, long offset, struct tm *date) {
  tzset();
  if (!break_down(time, offset, date)) return NULL;
  date->tm_isdst = __kinduct_any_bool();
#ifdef __linux__
  date->tm_zone = tzname[0];
#endif
  return date;
}

/* `local` is the time that the date is normalized to. A failure leaves the date as it is. */
static int64_t make_time(struct tm *date, int64_t local, long offset, int64_t largest, _Bool is_local) {
  int64_t time = local - offset;
  if (!IN_RANGE(local, FIRST_TIME, LAST_TIME) || !IN_RANGE(time, -largest - 1, largest)) {
    errno = EOVERFLOW;
    return -1;
  }
  if (is_local) break_down_locally(local, 0, date);
  else break_down(local, 0, date);
#ifdef __linux__
  date->tm_gmtoff = offset;
#endif
  return time;
}

/* The date moves where tm_isdst is wrong, or where the clocks skip it. Some versions of glibc fail in a zone with no summer
 * time. */
static int64_t make_local_time(struct tm *date, int64_t largest) {
  __kinduct_note("mktime moves a date by at most two hours to make it a valid local time.");
  int64_t local = seconds_of(date) + any_offset(2 * 3600);
  return make_time(date, date->tm_isdst > 0 && __kinduct_any_bool() ? INT64_MAX / 2 : local, any_offset(LARGEST_OFFSET),
                   largest, 1);
}

/* Text */

enum { USUAL_SIZE = sizeof "Thu Jan  1 00:00:00 1970\n", LARGEST_SIZE = 114 };

#define DIGIT_OF(value, unit) (char)('0' + (unsigned)(value) / (unit) % 10)

static char *describe(const struct tm *date, char *buffer, size_t size) {
  int year = date->tm_year;
  if (!(IN_RANGE(date->tm_sec, 0, 60) & IN_RANGE(date->tm_min, 0, 59) & IN_RANGE(date->tm_hour, 0, 23) &
        IN_RANGE(date->tm_mday, 0, 31) & IN_RANGE(date->tm_mon, 0, 11) & IN_RANGE(date->tm_wday, 0, 6) &
        IN_RANGE(year, 1000 - 1900, 9999 - 1900))) {
    write_any_string(buffer, any_size_between(0, size - 1));
    return system_fails() ? NULL : buffer;
  }
  const char *day = &"SunMonTueWedThuFriSat"[3 * date->tm_wday];
  const char *month = &"JanFebMarAprMayJunJulAugSepOctNovDec"[3 * date->tm_mon];
  year += 1900;
  char text[USUAL_SIZE] = {
      day[0], day[1], day[2], ' ', month[0], month[1], month[2], ' ',
      (char)(DIGIT_OF(date->tm_mday, 10) - ONLY_IF(date->tm_mday < 10, '0' - ' ')), DIGIT_OF(date->tm_mday, 1), ' ',
      DIGIT_OF(date->tm_hour, 10), DIGIT_OF(date->tm_hour, 1), ':', DIGIT_OF(date->tm_min, 10), DIGIT_OF(date->tm_min, 1), ':',
      DIGIT_OF(date->tm_sec, 10), DIGIT_OF(date->tm_sec, 1), ' ',
      DIGIT_OF(year, 1000), DIGIT_OF(year, 100), DIGIT_OF(year, 10), DIGIT_OF(year, 1), '\n', 0};
  return __builtin_memmove(buffer, text, sizeof text);
}

char *asctime_r(const struct tm *date, char *buffer) { return describe(date, buffer, USUAL_SIZE); }

char *asctime(const struct tm *date) {
  static char buffer[LARGEST_SIZE];
  return describe(date, buffer, sizeof buffer);
}

/* glibc renames the functions on time_t where a 32-bit target asks for 64 bits of it. */
#define DEFINE_CONVERSIONS(prefix, suffix, Time)                                                                      \
  struct tm *prefix##gmtime##suffix##_r(const Time *time, struct tm *date) { return break_down(*time, 0, date); }     \
  struct tm *prefix##gmtime##suffix(const Time *time) { return break_down(*time, 0, &shared_date); }                  \
  struct tm *prefix##localtime##suffix##_r(const Time *time, struct tm *date) {                                       \
    return break_down_locally(*time, any_offset(LARGEST_OFFSET), date);                                               \
  }                                                                                                                   \
  struct tm *prefix##localtime##suffix(const Time *time) { return prefix##localtime##suffix##_r(time, &shared_date); } \
  Time prefix##mktime##suffix(struct tm *date) { return (Time)make_local_time(date, LARGEST(Time)); }                 \
  Time prefix##timegm##suffix(struct tm *date) { return (Time)make_time(date, seconds_of(date), 0, LARGEST(Time), 0); } \
  char *prefix##ctime##suffix(const Time *time) { return prefix##localtime##suffix(time) ? asctime(&shared_date) : NULL; } \
  char *prefix##ctime##suffix##_r(const Time *time, char *buffer) {                                                   \
    struct tm date;                                                                                                   \
    return prefix##localtime##suffix##_r(time, &date) ? asctime_r(&date, buffer) : NULL;                              \
  }                                                                                                                   \
  int prefix##timespec_get##suffix(Time *now, int base) {                                                             \
    __kinduct_note("timespec_get gives any time from 1970 to 2262 that time_t holds: the clock may be set back.");    \
    if (base != TIME_UTC) return 0;                                                                                   \
    now[0] = (Time)any_count(sizeof(Time) < 8 ? INT32_MAX : LAST_NANOSECOND / NANOSECONDS - 1);                       \
    *(long *)(now + 1) = (long)any_count(NANOSECONDS - 1);                                                            \
    return base;                                                                                                      \
  }

enum { TIME_UTC = 1 };

#define LARGEST(Time) (sizeof(Time) < 8 ? INT32_MAX : INT64_MAX)
#define NANOSECONDS 1000000000ll
#define LAST_NANOSECOND INT64_MAX

static uint64_t any_count(uint64_t largest) { return __builtin_elementwise_min((uint64_t)__kinduct_any_long_long(), largest); }

DEFINE_CONVERSIONS(, , time_t)
#ifdef __linux__
DEFINE_CONVERSIONS(__, 64, int64_t)
#endif
