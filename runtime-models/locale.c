/* <locale.h>, with two locales: "C", and "C.UTF-8", which differs only in its characters beyond ASCII. */
#include "text.h"

/* Elsewhere these are newlib's. */
#ifdef __linux__
enum { LC_CTYPE = 0, LC_ALL = 6, LAST_CATEGORY = 12 };
#else
enum { LC_CTYPE = 2, LC_ALL = 0, LAST_CATEGORY = 6 };
#endif

enum { EVERY_CATEGORY = (2 << LAST_CATEGORY) - 1 - (1 << LC_ALL) };

_Bool __kinduct_locale_is_utf8;

static unsigned utf8_categories;

/* Without a loop, for names of up to eight characters. */
#define MATCHES(name, literal, i) (i >= sizeof literal || name[i] == literal[i < sizeof literal ? i : 0])
#define IS_NAMED(name, literal)                                                                                       \
  (MATCHES(name, literal, 0) && MATCHES(name, literal, 1) && MATCHES(name, literal, 2) && MATCHES(name, literal, 3) && \
   MATCHES(name, literal, 4) && MATCHES(name, literal, 5) && MATCHES(name, literal, 6) && MATCHES(name, literal, 7))

/* Returns whether the locale is installed. */
static _Bool choose(unsigned categories, const char *name) {
  _Bool is_utf8 = 0;
  if (!*name) {
    __kinduct_note("The environment's locale is \"C\" or \"C.UTF-8\", or is not installed.");
    if (system_fails()) return 0;
    is_utf8 = __kinduct_any_bool();
  } else if (!IS_NAMED(name, "C") && !IS_NAMED(name, "POSIX")) {
    if (system_fails()) return 0;
    if (!IS_NAMED(name, "C.UTF-8")) __kinduct_unsupported("a locale other than \"C\", \"C.UTF-8\" and the environment's");
    is_utf8 = 1;
  }
  utf8_categories = (utf8_categories & ~categories) | ONLY_IF(is_utf8, categories);
  __kinduct_locale_is_utf8 = utf8_categories >> LC_CTYPE & 1;
  return 1;
}

char *setlocale(int category, const char *name) {
  if (!IN_RANGE(category, 0, LAST_CATEGORY)) {
    errno = EINVAL;
    return NULL;
  }
  unsigned categories = category == LC_ALL ? EVERY_CATEGORY : 1u << category;
  if (name && !choose(categories, name)) return NULL;
  __kinduct_note("A name that setlocale returns stays valid after later calls.");
  if ((utf8_categories & categories) == 0) return "C";
  /* Where the categories differ, the name lists them all. */
  return (utf8_categories & categories) == categories ? "C.UTF-8" : any_library_string(255);
}

/* A decimal point, nine empty strings, and numbers that are not available. */
void *localeconv(void) {
  static struct {
    char *strings[10];
    char numbers[14];
  } conventions = {{".", "", "", "", "", "", "", "", "", ""}, {[0 ... 13] = CHAR_MAX}};
  return &conventions;
}

/* MB_CUR_MAX in glibc and in newlib. */
size_t __ctype_get_mb_cur_max(void) { return __kinduct_locale_is_utf8 ? 6 : 1; }
int __locale_mb_cur_max(void) { return (int)__ctype_get_mb_cur_max(); }
