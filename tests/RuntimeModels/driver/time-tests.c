#include <time.h>
#include <wchar.h>

#include "driver.h"

enum { ROOM = 128, MEMBERS = 8 * sizeof(int) };

static time_t random_time(void) {
  return below(2) ? (time_t)below(1 << 26) * 250 + (time_t)below(250) : (time_t)random_bits() >> below(64);
}

static void compare_formats(const struct tm *date) {
  static const char *flags[] = {"", "", "", "-", "_", "0"};
  char format[ROOM], ours[ROOM], theirs[ROOM];
  const char *letters = "aAbBcCdDeFgGhHIjklmMnpPrRStTuUVwWxXyY%";
  sprintf(format, "%%%c, %%%s%c", letters[below(strlen(letters))], PICK(flags), letters[below(strlen(letters))]);
  size_t size = below(2) ? ROOM : below(16), length = strftime(theirs, size, format, date);
  describe("\"%s\" in year %d, which gives \"%.*s\"", format, date->tm_year, (int)length, theirs);
  EXPECT(MODEL(strftime)(ours, size, format, date) == length && (length == 0 || strcmp(ours, theirs) == 0));

  wchar_t our_text[ROOM], their_text[ROOM];
  EXPECT(MODEL(wcsftime)(our_text, ROOM, L"%A %c", date) == wcsftime(their_text, ROOM, L"%A %c", date));
  EXPECT(wcscmp(our_text, their_text) == 0);
  if (date->tm_year >= -900 && date->tm_year < 8100) EXPECT(strcmp(MODEL(asctime)(date), asctime(date)) == 0);
}

static void compare_time(time_t time) {
  struct tm ours, theirs;
  describe("%ld", time);
  bool fits = gmtime_r(&time, &theirs);
  EXPECT(!MODEL(gmtime_r)(&time, &ours) == !fits);
  if (!fits) return;
  EXPECT(memcmp(&ours, &theirs, MEMBERS) == 0 && ours.tm_isdst == 0 && strcmp(ours.tm_zone, theirs.tm_zone) == 0);
  if (theirs.tm_year < INT_MAX - 1901) compare_formats(&theirs);

  int *members = &theirs.tm_sec;
  members[below(6)] = (int)random_bits() >> below(32);
  ours = theirs;
  describe("%ld with other members", time);
  EXPECT(MODEL(timegm)(&ours) == timegm(&theirs) && memcmp(&ours, &theirs, MEMBERS) == 0);
}

/* The model is given the real offset, and for mktime the real move. */
static void compare_local(time_t time) {
  struct tm ours, theirs;
  describe("%ld in %s", time, getenv("TZ"));
  localtime_r(&time, &theirs);
  chosen_bool = 0;
  choose_numbers(theirs.tm_gmtoff, theirs.tm_gmtoff);
  EXPECT(MODEL(localtime_r)(&time, &ours) && memcmp(&ours, &theirs, MEMBERS) == 0 && ours.tm_gmtoff == theirs.tm_gmtoff);

  theirs.tm_mday += (int)below(400), theirs.tm_isdst = (int)below(2) - 1;
  struct tm asked = ours = theirs;
  time = mktime(&theirs);
  choose_numbers(time + theirs.tm_gmtoff - timegm(&asked), theirs.tm_gmtoff);
  EXPECT(MODEL(mktime)(&ours) == time && memcmp(&ours, &theirs, MEMBERS) == 0);
}

void test_calendar(void) {
  static const time_t edges[] = {0, -(1 << 20), 951782400, 1l << 34, -67768040609740800, 67768036191676799};
  static const char *zones[] = {"UTC0", "CET-1CEST,M3.5.0,M10.5.0/3", "AAA24:59:59", "AAA-24:59:59BBB"};
  for (size_t i = 0; i < 3 * COUNT(edges); i++) compare_time(edges[i / 3] + (time_t)(i % 3) - 1);
  for (int round = 0; round < 30000; round++) compare_time(random_time());
  for (size_t i = 0; i < COUNT(zones); i++) {
    setenv("TZ", zones[i], 1);
    tzset();
    for (int round = 0; round < 500; round++) compare_local((time_t)below(1 << 26) * 60);
  }
}
