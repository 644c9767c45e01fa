/* <wctype.h>. In the "C" locale only ASCII has classes and cases. In "C.UTF-8" nothing is known of the other characters. */
#define WIDE
#include "character-classes.h"
#include "text.h"

#ifdef __linux__
typedef unsigned long wctype_t;
#else
typedef int wctype_t;
#endif

static _Bool is_unknown(wint_t c) {
  if (!__kinduct_locale_is_utf8 || IS_ASCII(c) || c == WEOF) return 0;
  __kinduct_note("A wide character beyond ASCII has any class, case and width at each call.");
  return 1;
}

#define EACH_CLASS(DO)                                                                                                \
  DO(1, upper, UPPER) DO(2, lower, LOWER) DO(3, alpha, ALPHA) DO(4, digit, DIGIT) DO(5, xdigit, XDIGIT)               \
  DO(6, space, SPACE) DO(7, print, PRINT) DO(8, graph, GRAPH) DO(9, blank, BLANK) DO(10, cntrl, CNTRL)                \
  DO(11, punct, PUNCT) DO(12, alnum, ALNUM)

#define DEFINE_CLASS(number, name, CLASS)                                                                             \
  int isw##name(wint_t c) {                                                                                           \
    if (is_unknown(c)) return __kinduct_any_int() & INT_MAX;                        \
    return IS_ASCII(c) ? (int)CLASS((int)c) : 0;                                                                      \
  }

EACH_CLASS(DEFINE_CLASS)

static _Bool is_named(const char *name, const char *wanted) {
  size_t i = 0;
  while (name[i] == wanted[i] && name[i]) i++;
  return name[i] == wanted[i];
}

static void refuse_other_name(void) {
  if (__kinduct_locale_is_utf8) __kinduct_unsupported("a character class or mapping that is not standard");
}

#define MATCH_NAME(number, name, CLASS) if (is_named(wanted, #name)) return number;

wctype_t wctype(const char *wanted) {
  EACH_CLASS(MATCH_NAME)
  refuse_other_name();
  return 0;
}

#define MATCH_NUMBER(number, name, CLASS) if (class == number) return isw##name(c);

int iswctype(wint_t c, wctype_t class) {
  EACH_CLASS(MATCH_NUMBER)
  __kinduct_check(class == 0, "deref", "the class is not one that wctype has returned");
  return class == 0 ? 0 : __kinduct_any_int();
}

static wint_t any_character(void) { return (wint_t)(__kinduct_any_long_long() & INT32_MAX); }

wint_t towlower(wint_t c) { return is_unknown(c) ? any_character() : IS_UPPER(c) ? c - 'A' + 'a' : c; }
wint_t towupper(wint_t c) { return is_unknown(c) ? any_character() : IS_LOWER(c) ? c - 'a' + 'A' : c; }

/* glibc's mappings are pointers. */
#ifdef __linux__
typedef const char *wctrans_t;
static const char mappings[3];
#define MAPPING(number) (mappings + number)
#else
typedef int wctrans_t;
#define MAPPING(number) number
#endif

wctrans_t wctrans(const char *name) {
  if (is_named(name, "tolower")) return MAPPING(1);
  if (is_named(name, "toupper")) return MAPPING(2);
  refuse_other_name();
  return 0;
}

wint_t towctrans(wint_t c, wctrans_t mapping) {
  if (mapping == MAPPING(1)) return towlower(c);
  if (mapping == MAPPING(2)) return towupper(c);
  __kinduct_check(!mapping, "deref", "the mapping is not one that wctrans has returned");
  return mapping ? any_character() : c;
}

int wcwidth(wchar_t c) { return is_unknown((wint_t)c) ? any_int_between(-1, 2) : c == 0 ? 0 : IN_RANGE(c, ' ', '~') ? 1 : -1; }
