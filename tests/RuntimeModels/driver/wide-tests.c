#include <locale.h>
#include <uchar.h>
#include <wchar.h>
#include <wctype.h>

#include "driver.h"

enum { ROOM = 32 };

static int sign(int value) { return (value > 0) - (value < 0); }
static long offset(const wchar_t *pointer, const wchar_t *base) { return pointer ? pointer - base : -1; }

static wchar_t *random_wide(int slot, const wchar_t *alphabet, size_t longest) {
  wchar_t text[ROOM] = {0};
  for (size_t i = below(longest + 1); i > 0; i--) text[i - 1] = alphabet[below(wcslen(alphabet))];
  return (wchar_t *)guarded(slot, text, (wcslen(text) + 1) * sizeof *text);
}

#define SAME_SIGN(name, ...) EXPECT(POSSIBLE(sign(MODEL(name)(__VA_ARGS__)) == sign(name(__VA_ARGS__))))

/* Each side writes to its own `target`, which starts as `left` followed by filler. */
#define SAME_WRITES(call, name, ...)                                                                                  \
  do {                                                                                                                \
    wchar_t ours[ROOM], theirs[ROOM], *target = ours;                                                                 \
    wmemcpy(theirs, wcscpy(wmemset(ours, '#', ROOM), left), ROOM);                                                    \
    long result = call(MODEL(name)(__VA_ARGS__), ours);                                                               \
    target = theirs;                                                                                                  \
    expect(result == call(name(__VA_ARGS__), theirs) && wmemcmp(ours, theirs, ROOM) == 0, #name, __LINE__);           \
  } while (0)
#define NUMBER(value, base) (long)(value)

static void compare_strings(const wchar_t *left, const wchar_t *right, wchar_t c, size_t limit) {
  size_t common = wcsnlen(left, wcslen(right)) + 1;
  EXPECT_SAME(wcslen, left), EXPECT_SAME(wcsnlen, left, limit), EXPECT_SAME(wcschr, left, c), EXPECT_SAME(wcsrchr, left, c);
  EXPECT_SAME(wmemchr, left, c, common), EXPECT_SAME(wcsstr, left, right), EXPECT_SAME(wcspbrk, left, right);
  EXPECT_SAME(wcsspn, left, right), EXPECT_SAME(wcscspn, left, right);
  SAME_SIGN(wcscmp, left, right), SAME_SIGN(wcscoll, left, right), SAME_SIGN(wcsncmp, left, right, limit);
  SAME_SIGN(wmemcmp, left, right, common);
  SAME_WRITES(offset, wcscpy, target, right);
  SAME_WRITES(offset, wcpcpy, target, right);
  SAME_WRITES(offset, wcsncpy, target, right, limit);
  SAME_WRITES(offset, wcpncpy, target, right, limit);
  SAME_WRITES(offset, wcscat, target, right);
  SAME_WRITES(offset, wcsncat, target, right, limit);
  SAME_WRITES(offset, wmemcpy, target, right, common);
  SAME_WRITES(offset, wmemmove, target + 1, target, limit);
  SAME_WRITES(offset, wmemset, target, c, limit);
  SAME_WRITES(NUMBER, wcsxfrm, target, right, ROOM);
  SAME_WRITES(NUMBER, swprintf, target, ROOM, L"%-4.3ls|%03d%s%c", right, (int)limit, "ab", 'c');

  wchar_t ours[ROOM], theirs[ROOM], *our_rest, *their_rest;
  wcscpy(theirs, wcscpy(ours, left));
  for (int i = 0; i < 4; i++)
    EXPECT(offset(MODEL(wcstok)(i ? NULL : ours, right, &our_rest), ours) ==
           offset(wcstok(i ? NULL : theirs, right, &their_rest), theirs));
}

int model_swscanf(const wchar_t *, const wchar_t *, ...);

void test_wide_strings(void) {
  for (int round = 0; round < 3000; round++) {
    const wchar_t *left = random_wide(0, L"ab\x20ac\xffffffff", 7), *right = random_wide(1, L"ab\x20ac", 4);
    describe("round %d", round);
    compare_strings(left, right, L"ab\x20ac"[below(4)], below(9));

    const wchar_t *number = random_wide(0, L" -0019.e\x130", 6);
    wchar_t *our_end, *their_end, ours[ROOM] = {0}, theirs[ROOM] = {0};
    int our_value = 0, their_value = 0;
    EXPECT(MODEL(wcstol)(number, &our_end, 0) == wcstol(number, &their_end, 0) && our_end == their_end);
    EXPECT(POSSIBLE(MODEL(wcstod)(number, &our_end) == wcstod(number, &their_end) && our_end == their_end));
    EXPECT(model_swscanf(number, L"%d%3ls", &our_value, ours) == swscanf(number, L"%d%3ls", &their_value, theirs));
    EXPECT(our_value == their_value && wcscmp(ours, theirs) == 0);
  }
}

static uint32_t random_code(void) {
  static const uint32_t edges[] = {0, 0x80, 0x800, 0xd800, 0xdc00, 0xe000, 0x10000, 0x110000, 0x200000, 0x4000000, 0x80000000};
  return below(2) ? (uint32_t)below(128) : PICK(edges) + (uint32_t)below(4) - 2;
}

#define SAME_CLASS(name, c)                                                                                           \
  EXPECT(POSSIBLE(!MODEL(isw##name)(c) == !isw##name(c) &&                                                            \
                  !MODEL(iswctype)(c, MODEL(wctype)(#name)) == !iswctype(c, wctype(#name))))

static void compare_classes(wint_t c) {
  describe("%#x", c);
  SAME_CLASS(upper, c), SAME_CLASS(lower, c), SAME_CLASS(alpha, c), SAME_CLASS(digit, c), SAME_CLASS(xdigit, c);
  SAME_CLASS(space, c), SAME_CLASS(print, c), SAME_CLASS(graph, c), SAME_CLASS(blank, c), SAME_CLASS(cntrl, c);
  SAME_CLASS(punct, c), SAME_CLASS(alnum, c);
  EXPECT(POSSIBLE(MODEL(wctob)(c) == wctob(c)) && POSSIBLE(MODEL(btowc)((int)c % 256) == btowc((int)c % 256)));
  if (c >= 128 && MB_CUR_MAX > 1) return;
  EXPECT_SAME(towlower, c), EXPECT_SAME(towupper, c), EXPECT_SAME(wcwidth, (wchar_t)c);
  EXPECT(MODEL(towctrans)(c, MODEL(wctrans)("toupper")) == towupper(c));
}

/* The results of converting bytes in pieces of `step`, up to the first error. */
#define DECODED(function, Character, results)                                                                         \
  ({                                                                                                                  \
    mbstate_t state = {0};                                                                                            \
    memset(results, 0, sizeof results);                                                                               \
    for (size_t at = 0, i = 0; at < size; i += 2) {                                                                   \
      Character c = 0;                                                                                                \
      size_t piece = step < size - at ? step : size - at, used = function(&c, bytes + at, piece, &state);             \
      results[i] = used, results[i + 1] = (size_t)c;                                                                  \
      if (used == 0 || used == (size_t)-1) break;                                                                     \
      at += used == (size_t)-3 ? 0 : used == (size_t)-2 ? piece : used;                                               \
    }                                                                                                                 \
    results;                                                                                                          \
  })

#define SAME_DECODING(name, Character)                                                                                \
  EXPECT(POSSIBLE(memcmp(DECODED(MODEL(name), Character, ours), DECODED(name, Character, theirs), sizeof ours) == 0))

static void compare_decoding(const char *bytes, size_t step) {
  size_t size = strlen(bytes) + 1, ours[ROOM], theirs[ROOM];
  describe("%zu at a time of %016lx", step, __builtin_bswap64(*(uint64_t *)strncpy((char *)ours, bytes, 8)));
  SAME_DECODING(mbrtowc, wchar_t), SAME_DECODING(mbrtoc32, char32_t), SAME_DECODING(mbrtoc16, char16_t);
  wchar_t our_text[ROOM], their_text[ROOM];
  size_t count = mbstowcs(their_text, bytes, step);
  EXPECT(POSSIBLE(MODEL(mbstowcs)(our_text, bytes, step) == count &&
                  (count == (size_t)-1 || wmemcmp(our_text, their_text, count + (count < step)) == 0)));
  EXPECT(POSSIBLE(MODEL(mbstowcs)(NULL, bytes, 0) == mbstowcs(NULL, bytes, 0)));
  EXPECT(POSSIBLE((MODEL(mblen)(NULL, 0), MODEL(mblen)(bytes, size) == mblen(bytes, size))));
}

#define ENCODED(function, bytes)                                                                                      \
  ({                                                                                                                  \
    mbstate_t state = {0};                                                                                            \
    size_t first = function(memset(bytes, 0, ROOM), text[0], &state);                                                 \
    first == (size_t)-1 ? first : 16 * first + function(bytes + 8, text[1], &state);                                  \
  })

#define SAME_ENCODING(name) \
  EXPECT(POSSIBLE(ENCODED(MODEL(name), ours) == ENCODED(name, theirs) && memcmp(ours, theirs, ROOM) == 0))

static void compare_encoding(const wchar_t *text, size_t room) {
  char ours[ROOM], theirs[ROOM];
  describe("%#x, %#x in %zu bytes", text[0], text[1], room);
  SAME_ENCODING(wcrtomb), SAME_ENCODING(c32rtomb), SAME_ENCODING(c16rtomb);
  const wchar_t *our_rest, *their_rest = text;
  size_t count = wcsrtombs(memset(theirs, '#', ROOM), &their_rest, room, NULL);
  EXPECT(POSSIBLE((our_rest = text, MODEL(wcsrtombs)(memset(ours, '#', ROOM), &our_rest, room, NULL) == count) &&
                  our_rest == their_rest && memcmp(ours, theirs, ROOM) == 0));
  EXPECT(POSSIBLE(MODEL(wcstombs)(NULL, text, 0) == wcstombs(NULL, text, 0)));
}

size_t model___ctype_get_mb_cur_max(void);

static void compare_locale(const char *name) {
  EXPECT(setlocale(LC_ALL, name) && POSSIBLE(strcmp(MODEL(setlocale)(LC_ALL, name) ?: "", name) == 0));
  EXPECT(model___ctype_get_mb_cur_max() == MB_CUR_MAX);
  struct lconv *ours = MODEL(localeconv)(), *theirs = localeconv();
  EXPECT(strcmp(ours->decimal_point, theirs->decimal_point) == 0 && strcmp(ours->negative_sign, theirs->negative_sign) == 0);
  EXPECT(ours->int_frac_digits == theirs->int_frac_digits && ours->int_n_sign_posn == theirs->int_n_sign_posn);
  for (wint_t c = WEOF; c != 300; c++) compare_classes(c);
  for (int round = 0; round < 4000; round++) {
    char bytes[ROOM] = {0};
    wchar_t text[] = {(wchar_t)random_code(), (wchar_t)random_code(), 0};
    compare_encoding(text, below(9));
    if (round % 2 || wcstombs(bytes, text, ROOM) == (size_t)-1)
      strcpy(bytes, random_text(0, "a\x80\x80\x8f\x90\xa0\xbf\xc1\xc2\xe0\xed\xf0\xf4\xf8\xfc\xfe", 6));
    compare_decoding(guarded_text(0, bytes), 1 + below(6));
  }
}

void test_wide_characters(void) {
  compare_locale("C");
  compare_locale("C.UTF-8");
}
