/* Conversions between multibyte and wide characters. ASCII is exact, and so is UTF-8 in the locale that has it. Libraries
   differ on the rest, where every choice is allowed. */
#include "text.h"

#define INVALID ((size_t)-1)
#define INCOMPLETE ((size_t)-2)
#define SECOND_HALF ((size_t)-3)

enum { LONGEST_SEQUENCE = 6 };

#define LAST_CODE 0x10fffful
#define IS_SURROGATE(code) IN_RANGE(code, 0xd800u, 0xdfffu)

/* As large as glibc's and newlib's. `value` has the bits read so far, or a surrogate that waits for its turn. */
typedef struct {
  uint16_t length, missing;
  uint32_t value;
} mbstate_t;

static size_t invalid(void) {
  errno = EILSEQ;
  return INVALID;
}

/* The least code that needs so many bytes. */
static uint32_t least_code(unsigned length) { return length == 2 ? 0x80 : (uint32_t)1 << (5 * length - 4); }

static size_t decode_utf8(uint32_t *code, const unsigned char *bytes, size_t size, mbstate_t *state) {
  unsigned length = state->length, missing = state->missing;
  uint32_t value = state->value;
  size_t used = 0;
  if (missing == 0) {
    if (!IN_RANGE(*bytes, 0xc2, 0xfd)) return invalid();
    length = 2u + (*bytes >= 0xe0) + (*bytes >= 0xf0) + (*bytes >= 0xf8) + (*bytes >= 0xfc);
    missing = length - 1;
    value = bytes[used++] & (0x7fu >> length);
  }
  __kinduct_check((length <= LONGEST_SEQUENCE) & (missing < length), "deref", "the conversion state is not valid");
  for (; missing > 0 && used < size; missing--) {
    if (!IN_RANGE(bytes[used], 0x80, 0xbf)) return invalid();
    value = value << 6 | (bytes[used++] & 0x3f);
  }

  uint32_t low = value << (6 * missing), high = low | (((uint32_t)1 << (6 * missing)) - 1);
  _Bool is_doomed = high < least_code(length) || (IS_SURROGATE(low) && IS_SURROGATE(high));
  if ((is_doomed && missing == 0) || ((is_doomed || low > LAST_CODE) && __kinduct_any_bool())) return invalid();
  *state = missing > 0 ? (mbstate_t){(uint16_t)length, (uint16_t)missing, value} : (mbstate_t){0};
  *code = value;
  return missing > 0 ? INCOMPLETE : used;
}

/* The result of mbrtowc. */
static size_t decode(uint32_t *code, const char *text, size_t size, mbstate_t *state) {
  if (size == 0) return INCOMPLETE;
  if (state->missing == 0 && IS_ASCII(*text)) return (*code = (uint32_t)*text) != 0;
  if (__kinduct_locale_is_utf8) return decode_utf8(code, (const unsigned char *)text, size, state);
  if (__kinduct_any_bool()) return invalid();
  *code = (uint32_t)any_size_between(0x80, 0xffff);
  return 1;
}

/* The result of wcrtomb, into room for the longest sequence. */
static size_t encode(char *bytes, uint32_t code) {
  if (code < 0x80) return *bytes = (char)code, 1;
  if (!__kinduct_locale_is_utf8) {
    if (__kinduct_any_bool()) return invalid();
    *bytes = (char)__kinduct_any_byte();
    /* glibc skips language tags. */
    return code >> 7 == 0xe0000ul >> 7 ? __kinduct_any_bool() : 1;
  }
  if (IS_SURROGATE(code) || code > INT32_MAX || (code > LAST_CODE && __kinduct_any_bool())) return invalid();
  unsigned length = 2u + (code >= least_code(3)) + (code >= least_code(4)) + (code >= least_code(5)) + (code >= least_code(6));
  for (unsigned i = length - 1; i > 0; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3f));
  *bytes = (char)(0xff00u >> length | code);
  return length;
}

/* Single characters */

#define DEFINE_DECODER(name, Character)                                                                               \
  size_t name(Character *result, const char *text, size_t size, mbstate_t *state) {                                   \
    static mbstate_t own;                                                                                             \
    uint32_t code;                                                                                                    \
    size_t used = decode(&code, text ? text : "", text ? size : 1, state ? state : &own);                             \
    if (result && text && used < INCOMPLETE) *result = (Character)code;                                               \
    return used;                                                                                                      \
  }

DEFINE_DECODER(mbrtowc, wchar_t)
DEFINE_DECODER(mbrtoc32, uint32_t)

size_t mbrlen(const char *text, size_t size, mbstate_t *state) {
  static mbstate_t own;
  return mbrtowc(NULL, text, size, state ? state : &own);
}

size_t __mbrlen(const char *text, size_t size, mbstate_t *state) { return mbrlen(text, size, state); }

static size_t put_code(char *target, size_t room, uint32_t code, const mbstate_t *state) {
  if (state) check_readable(state, sizeof *state);
  if (!target) return 1;
  char bytes[LONGEST_SEQUENCE];
  size_t length = encode(bytes, code);
  if (length == INVALID) return INVALID;
  check_room(length, room);
  __builtin_memmove(target, bytes, length);
  return length;
}

size_t wcrtomb(char *target, wchar_t c, mbstate_t *state) { return put_code(target, SIZE_MAX, (uint32_t)c, state); }
size_t c32rtomb(char *target, uint32_t c, mbstate_t *state) { return put_code(target, SIZE_MAX, c, state); }
size_t __wcrtomb_chk(char *target, wchar_t c, mbstate_t *state, size_t room) {
  return put_code(target, room, (uint32_t)c, state);
}

size_t mbrtoc16(uint16_t *result, const char *text, size_t size, mbstate_t *state) {
  static mbstate_t own;
  if (!state) state = &own;
  uint32_t code = state->value;
  size_t used = SECOND_HALF;
  if (state->missing == 0 && state->length != 0) {
    *state = (mbstate_t){0};
  } else {
    used = mbrtoc32(&code, text, size, state);
    if (used >= INCOMPLETE || !text) return used;
    if (code > 0xffff) *state = (mbstate_t){1, 0, 0xdc00 | (code & 0x3ff)}, code = 0xd7c0 + (code >> 10);
  }
  if (result) *result = (uint16_t)code;
  return used;
}

size_t c16rtomb(char *target, uint16_t c, mbstate_t *state) {
  static mbstate_t own;
  if (!state) state = &own;
  uint32_t first = state->length != 0 ? state->value : 0;
  *state = (mbstate_t){0};
  if (!target) return 1;
  if (first != 0) return IN_RANGE(c, 0xdc00, 0xdfff) ? c32rtomb(target, (first - 0xd7c0) << 10 | (c & 0x3ff), state) : invalid();
  if (!IN_RANGE(c, 0xd800, 0xdbff)) return c32rtomb(target, c, state);
  *state = (mbstate_t){1, 0, c};
  return 0;
}

int mbsinit(const mbstate_t *state) { return !state || state->length == 0; }

/* glibc keeps an incomplete character for the next call. Other libraries drop it, and set errno. */
int mbtowc(wchar_t *result, const char *text, size_t size) {
  static mbstate_t own;
  if (!text || (own.missing != 0 && __kinduct_any_bool())) own = (mbstate_t){0};
  if (!text) return 0;
  size_t used = mbrtowc(result, text, size, &own);
  if (used == INCOMPLETE) may_set_errno(EILSEQ);
  return used < INCOMPLETE ? (int)used : size == 0 && __kinduct_any_bool() ? 0 : -1;
}

int mblen(const char *text, size_t size) { return mbtowc(NULL, text, size); }
int __wctomb_chk(char *target, wchar_t c, size_t room) { return target ? (int)put_code(target, room, (uint32_t)c, NULL) : 0; }
int wctomb(char *target, wchar_t c) { return __wctomb_chk(target, c, SIZE_MAX); }

wint_t btowc(int c) {
  if (c != -1 && IS_ASCII((unsigned char)c) && IN_RANGE(c, -128, 255)) return (wint_t)c;
  return c == -1 || __kinduct_locale_is_utf8 || __kinduct_any_bool() ? WEOF : (wint_t)any_size_between(0x80, 0xfffe);
}

int wctob(wint_t c) {
  if (IS_ASCII(c)) return (int)c;
  return c == WEOF || __kinduct_locale_is_utf8 || __kinduct_any_bool() ? -1 : __kinduct_any_byte();
}

/* Strings. Without a target, neither the position nor the state changes. */

size_t mbsnrtowcs(wchar_t *target, const char **source, size_t size, size_t room, mbstate_t *state) {
  static mbstate_t own;
  if (!state) state = &own;
  mbstate_t current = *state;
  const char *text = *source;
  size_t count = 0, at = 0, used = 1;
  for (uint32_t code; at < size && (!target || count < room); count++, at += used) {
    used = decode(&code, text + at, size - at, &current);
    if (used >= INCOMPLETE) break;
    if (target) target[count] = (wchar_t)code;
    if (used == 0) break;
  }
  if (target) *state = current, *source = used == 0 ? NULL : text + (used == INCOMPLETE ? size : at);
  return used == INVALID ? INVALID : count;
}

size_t wcsnrtombs(char *target, const wchar_t **source, size_t size, size_t room, mbstate_t *state) {
  if (state) check_readable(state, sizeof *state);
  const wchar_t *text = *source;
  size_t count = 0, at = 0;
  for (; at < size && (!target || count < room); at++) {
    char bytes[LONGEST_SEQUENCE];
    size_t length = encode(bytes, (uint32_t)text[at]);
    if (length == INVALID) count = INVALID;
    if (length == INVALID || (target && length > room - count)) break;
    if (target) __builtin_memmove(target + count, bytes, length);
    if (text[at] == 0) {
      if (target) *source = NULL;
      return count;
    }
    count += length;
  }
  if (target) *source = text + at;
  return count;
}

#define DEFINE_STRING_CONVERSIONS(from, into, Source, Target)                                                           \
  size_t from##rto##into(Target *target, const Source **source, size_t size, mbstate_t *state) {                        \
    return from##nrto##into(target, source, SIZE_MAX, size, state);                                                     \
  }                                                                                                                   \
  size_t from##to##into(Target *target, const Source *source, size_t size) {                                           \
    return from##nrto##into(target, &source, SIZE_MAX, size, &(mbstate_t){0});                                          \
  }                                                                                                                   \
  size_t __##from##nrto##into##_chk(Target *target, const Source **source, size_t limit, size_t size, mbstate_t *state, \
                                  size_t room) {                                                                      \
    return check_room(size, room), from##nrto##into(target, source, limit, size, state);                                \
  }                                                                                                                   \
  size_t __##from##rto##into##_chk(Target *target, const Source **source, size_t size, mbstate_t *state, size_t room) { \
    return check_room(size, room), from##rto##into(target, source, size, state);                                        \
  }                                                                                                                   \
  size_t __##from##to##into##_chk(Target *target, const Source *source, size_t size, size_t room) {                    \
    return check_room(size, room), from##to##into(target, source, size);                                               \
  }

DEFINE_STRING_CONVERSIONS(mbs, wcs, char, wchar_t)
DEFINE_STRING_CONVERSIONS(wcs, mbs, wchar_t, char)
