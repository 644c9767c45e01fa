// expect: SAFE
#include <assert.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

int main(void) {
  time_t leap_day = 951782400, now = time(NULL);
  char text[16];
  assert(strftime(text, sizeof text, "%a %F", gmtime(&leap_day)) == 14 && strcmp(text, "Tue 2000-02-29") == 0);

  static const int lengths[12] = {31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  struct tm *date = localtime(&now);
  char clock[6];
  sprintf(clock, "%02d:%02d", date->tm_hour, date->tm_min);
  return date->tm_year + 1900 + lengths[date->tm_mon];
}
