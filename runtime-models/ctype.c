/* The "C" locale. The functions compute their answers; the tables serve glibc's macros, which index them directly. */
#include "character-classes.h"

#define CLASSES(c)                                                                                                    \
  (UPPER(c) | LOWER(c) | ALPHA(c) | DIGIT(c) | XDIGIT(c) | SPACE(c) | PRINT(c) | GRAPH(c) | BLANK(c) | CNTRL(c) |     \
   PUNCT(c) | ALNUM(c))

/* A negative char other than EOF maps to the byte that it stands for. */
#define AS_BYTE(c) (IN_RANGE(c, -128, -2) ? (c) + 256 : (c))
#define TO_LOWER(c) (IS_UPPER(c) ? (c) - 'A' + 'a' : AS_BYTE(c))
#define TO_UPPER(c) (IS_LOWER(c) ? (c) - 'a' + 'A' : AS_BYTE(c))

#define DEFINE_CLASS(name, CLASS)                                                                                     \
  int name(int c) {                                                                                                   \
    __kinduct_check(IN_RANGE(c, -128, 255), "deref", "the argument is neither a character nor EOF");                  \
    return IN_RANGE(c, -128, 255) ? (int)CLASS(c) : __kinduct_any_int();                                              \
  }

DEFINE_CLASS(isupper, UPPER)
DEFINE_CLASS(islower, LOWER)
DEFINE_CLASS(isalpha, ALPHA)
DEFINE_CLASS(isdigit, DIGIT)
DEFINE_CLASS(isxdigit, XDIGIT)
DEFINE_CLASS(isspace, SPACE)
DEFINE_CLASS(isprint, PRINT)
DEFINE_CLASS(isgraph, GRAPH)
DEFINE_CLASS(isblank, BLANK)
DEFINE_CLASS(iscntrl, CNTRL)
DEFINE_CLASS(ispunct, PUNCT)
DEFINE_CLASS(isalnum, ALNUM)

int isascii(int c) { return IN_RANGE(c, 0, 127); }
int toascii(int c) { return c & 127; }
int tolower(int c) { return TO_LOWER(c); }
int toupper(int c) { return TO_UPPER(c); }

#define ROW_4(f, c) f(c), f(c + 1), f(c + 2), f(c + 3)
#define ROW_16(f, c) ROW_4(f, c), ROW_4(f, c + 4), ROW_4(f, c + 8), ROW_4(f, c + 12)
#define ROW_64(f, c) ROW_16(f, c), ROW_16(f, c + 16), ROW_16(f, c + 32), ROW_16(f, c + 48)
#define ROW_128(f, c) ROW_64(f, c), ROW_64(f, c + 64)

/* Indexed from -128 to 255. Only ASCII characters belong to a class. */
static const unsigned short classes[384] = {[128] = ROW_128(CLASSES, 0)};
static const int32_t lower_case[384] = {ROW_128(TO_LOWER, -128), ROW_128(TO_LOWER, 0), ROW_128(TO_LOWER, 128)};
static const int32_t upper_case[384] = {ROW_128(TO_UPPER, -128), ROW_128(TO_UPPER, 0), ROW_128(TO_UPPER, 128)};

const unsigned short *const *__ctype_b_loc(void) {
  static const unsigned short *const origin = classes + 128;
  return &origin;
}

const int32_t *const *__ctype_tolower_loc(void) {
  static const int32_t *const origin = lower_case + 128;
  return &origin;
}

const int32_t *const *__ctype_toupper_loc(void) {
  static const int32_t *const origin = upper_case + 128;
  return &origin;
}
