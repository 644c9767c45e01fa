/* strftime in the "C" locale, for narrow or wide text. */
#define WRITES 1
#include "calendar.h"
#include "print.h"

/* What one conversion stands for: a number, a name, or a format of further conversions. */
typedef struct {
  long long number;
  size_t width;
  Char padding;
  const Char *name, *format;
  size_t longest;
} Field;

static const Char day_names[8][10] = {TEXT("Sunday"),   TEXT("Monday"), TEXT("Tuesday"),  TEXT("Wednesday"),
                                      TEXT("Thursday"), TEXT("Friday"), TEXT("Saturday"), TEXT("?")};
static const Char month_names[13][10] = {TEXT("January"), TEXT("February"), TEXT("March"),    TEXT("April"),  TEXT("May"),
                                         TEXT("June"),    TEXT("July"),     TEXT("August"),   TEXT("September"),
                                         TEXT("October"), TEXT("November"), TEXT("December"), TEXT("?")};

#define NUMBER(value, digits, pad) return (void)(field->number = (value), field->width = (digits), field->padding = (pad))
#define NAME(text, limit) return (void)(field->name = (text), field->longest = (limit))
#define EXPANSION(text) return (void)(field->format = TEXT(text))

static long long modulo(long long value, int divisor) { return (value % divisor + divisor) % divisor; }

/* The days since the Monday of ISO 8601's first week, which has the year's first Thursday. */
static int days_since_first_week(int day, int weekday) { return day - (day - weekday + 4 + 378) % 7 + 3; }

static long long iso_year(const struct tm *date, int *week) {
  long long year = date->tm_year + 1900ll;
  int days = days_since_first_week(date->tm_yday, date->tm_wday);
  int next = days_since_first_week(date->tm_yday - 365 - is_leap(year), date->tm_wday);
  if (days < 0) days = days_since_first_week(date->tm_yday + 365 + is_leap(--year), date->tm_wday);
  else if (next >= 0) days = next, year++;
  *week = days / 7 + 1;
  return year;
}

static int hour_of_twelve(int hour) { return hour > 12 ? hour - 12 : hour == 0 ? 12 : hour; }

static void look_up(Field *field, Char letter, const struct tm *date) {
  int week;
  switch (letter) {
  case 'a':
  case 'A': NAME(day_names[LEAST((unsigned)date->tm_wday, 7)], letter == 'a' ? 3 : SIZE_MAX);
  case 'b':
  case 'h':
  case 'B': NAME(month_names[LEAST((unsigned)date->tm_mon, 12)], letter == 'B' ? SIZE_MAX : 3);
  case 'p': NAME(date->tm_hour > 11 ? TEXT("PM") : TEXT("AM"), 2);
  case 'P': NAME(date->tm_hour > 11 ? TEXT("pm") : TEXT("am"), 2);
  case 'n': NAME(TEXT("\n"), 1);
  case 't': NAME(TEXT("\t"), 1);
  case '%': NAME(TEXT("%"), 1);
  case 'c': EXPANSION("%a %b %e %H:%M:%S %Y");
  case 'x':
  case 'D': EXPANSION("%m/%d/%y");
  case 'F': EXPANSION("%Y-%m-%d");
  case 'r': EXPANSION("%I:%M:%S %p");
  case 'R': EXPANSION("%H:%M");
  case 'X':
  case 'T': EXPANSION("%H:%M:%S");
  case 'S': NUMBER(date->tm_sec, 2, '0');
  case 'M': NUMBER(date->tm_min, 2, '0');
  case 'H': NUMBER(date->tm_hour, 2, '0');
  case 'k': NUMBER(date->tm_hour, 2, ' ');
  case 'I': NUMBER(hour_of_twelve(date->tm_hour), 2, '0');
  case 'l': NUMBER(hour_of_twelve(date->tm_hour), 2, ' ');
  case 'd': NUMBER(date->tm_mday, 2, '0');
  case 'e': NUMBER(date->tm_mday, 2, ' ');
  case 'j': NUMBER(date->tm_yday + 1, 3, '0');
  case 'm': NUMBER(date->tm_mon + 1, 2, '0');
  case 'w': NUMBER(date->tm_wday, 1, '0');
  case 'u': NUMBER((date->tm_wday + 6) % 7 + 1, 1, '0');
  case 'U': NUMBER((date->tm_yday - date->tm_wday + 7) / 7, 2, '0');
  case 'W': NUMBER((date->tm_yday - (date->tm_wday + 6) % 7 + 7) / 7, 2, '0');
  case 'Y': NUMBER(date->tm_year + 1900, 1, '0');
  case 'y': NUMBER((date->tm_year % 100 + 100) % 100, 2, '0');
  case 'C': NUMBER((date->tm_year + 1900) / 100 - ((date->tm_year + 1900) % 100 < 0), 1, '0');
  case 'G': NUMBER(iso_year(date, &week), 1, '0');
  case 'g': NUMBER(modulo(iso_year(date, &week), 100), 2, '0');
  case 'V': NUMBER((iso_year(date, &week), week), 2, '0');
  default: __kinduct_unsupported("a strftime conversion that has a width or is not standard");
  }
}

/* The offset and the name are any characters. */
static void put_zone(Output *output, Char letter) {
  NOTE_ZONE_NAME();
  size_t length = letter == 'z' ? ONLY_IF(__kinduct_any_bool(), sizeof "+0000" - 1) : any_size_between(0, LONGEST_ZONE_NAME);
  size_t start = output->length, fitting = advance(output, length);
  if (fitting) __kinduct_havoc(output->buffer + start, fitting * sizeof(Char));
}

/* From just after the `%`. Returns the format that the conversion stands for, if any. */
static const Char *put_conversion(Output *output, const Char *format, size_t *at, const struct tm *date) {
  Char flag = format[*at] == '-' || format[*at] == '_' || format[*at] == '0' ? format[(*at)++] : 0;
  if (format[*at] == 'E' || format[*at] == 'O') ++*at;
  Char letter = format[(*at)++];
  if (letter == 'z' || letter == 'Z') return put_zone(output, letter), NULL;

  Field field = {0};
  look_up(&field, letter, date);
  if (field.name) {
    put_chars(output, field.name, text_length_within(field.name, field.longest));
  } else if (!field.format) {
    _Bool has_zeros = flag ? flag == '0' : field.padding == '0';
    Conversion conversion = {'d', ONLY_IF(has_zeros, ZERO_PADDED), ONLY_IF(flag != '-', field.width), NO_PRECISION};
    put_integer(output, &conversion, sizeof(int), (unsigned long long)field.number);
  }
  return field.format;
}

static size_t format_time(Char *buffer, size_t size, const Char *whole, const struct tm *date) {
  check_readable(date, sizeof *date);
  Output output;
  begin_output(&output, buffer, size);
  const Char *format = whole;
  size_t at = 0, resume = 0;
  while (format[at] || resume > 0) {
    Char c = format[at++];
    const Char *expansion = NULL;
    if (c == '%') expansion = put_conversion(&output, format, &at, date);
    else if (c) put_char(&output, c);
    else format = whole, at = resume, resume = 0;
    if (expansion) format = expansion, resume = at, at = 0;
  }
  protect_source(&output, whole, (at + 1) * sizeof(Char));
  end_output(&output);
  if (output.length < size) return output.length;
  __kinduct_havoc(buffer, size * sizeof(Char));
  return 0;
}
