/* <time.h> for targets without headers of their own. */
#ifndef KINDUCT_TIME_H
#define KINDUCT_TIME_H

#include <stddef.h>

#include "../time-type.h"

#define CLOCKS_PER_SEC 1000L
#define TIME_UTC 1

typedef long clock_t;
struct tm {
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
#ifdef __linux__
  long tm_gmtoff;
  const char *tm_zone;
#endif
};
struct timespec { time_t tv_sec; long tv_nsec; };

clock_t clock(void);
time_t time(time_t *);
double difftime(time_t, time_t);
time_t mktime(struct tm *);
struct tm *gmtime(const time_t *);
struct tm *localtime(const time_t *);
struct tm *gmtime_r(const time_t *, struct tm *);
struct tm *localtime_r(const time_t *, struct tm *);
char *asctime(const struct tm *);
char *ctime(const time_t *);
size_t strftime(char *, size_t, const char *, const struct tm *);
int timespec_get(struct timespec *, int);

#endif
