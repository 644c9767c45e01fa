#include <ctype.h>
#include <strings.h>

#include "driver.h"

size_t model_strlcpy(char *, const char *, size_t), model_strlcat(char *, const char *, size_t);

enum { ROOM = 32 };

static int sign(int value) { return (value > 0) - (value < 0); }
static long offset(const void *pointer, const char *base) { return pointer ? (const char *)pointer - base : -1; }

#define SAME_SIGN(name, ...) expect(sign(MODEL(name)(__VA_ARGS__)) == sign(name(__VA_ARGS__)), #name, __LINE__)

/* Each side writes to its own `target`, which starts as `left` followed by filler. */
#define SAME_WRITES(name, ...)                                                                                        \
  do {                                                                                                                \
    char ours[ROOM], theirs[ROOM], *target = ours;                                                                    \
    strcpy(memset(ours, '#', ROOM), left);                                                                            \
    memcpy(theirs, ours, ROOM);                                                                                       \
    long result = offset(MODEL(name)(__VA_ARGS__), ours);                                                             \
    target = theirs;                                                                                                  \
    expect(result == offset(name(__VA_ARGS__), theirs) && memcmp(ours, theirs, ROOM) == 0, #name, __LINE__);          \
  } while (0)

static void compare_readers(const char *left, const char *right, int c, size_t limit) {
  size_t common = strnlen(left, strlen(right)) + 1;
  EXPECT_SAME(strlen, left);
  EXPECT_SAME(strchr, left, c);
  EXPECT_SAME(index, left, c);
  EXPECT_SAME(strchrnul, left, c);
  EXPECT_SAME(strrchr, left, c);
  EXPECT_SAME(rindex, left, c);
  EXPECT_SAME(memchr, left, c, common);
  EXPECT_SAME(memrchr, left, c, common);
  EXPECT_SAME(strstr, left, right);
  EXPECT_SAME(strcasestr, left, right);
  EXPECT_SAME(strspn, left, right);
  EXPECT_SAME(strcspn, left, right);
  EXPECT_SAME(strpbrk, left, right);
  SAME_SIGN(strcmp, left, right);
  SAME_SIGN(strcoll, left, right);
  SAME_SIGN(strcasecmp, left, right);
  SAME_SIGN(strncasecmp, left, right, limit);
  SAME_SIGN(memcmp, left, right, common);
  EXPECT(!MODEL(bcmp)(left, right, common) == !bcmp(left, right, common));
}

static void compare_writers(const char *left, const char *right, int c, size_t limit) {
  SAME_WRITES(strcpy, target, right);
  SAME_WRITES(stpcpy, target, right);
  SAME_WRITES(strcat, target, right);
  SAME_WRITES(mempcpy, target, right, strlen(right));
  SAME_WRITES(memccpy, target, right, c, strlen(right));
  EXPECT(strcmp(MODEL(strdup)(right), right) == 0);

  char ours[ROOM] = "", theirs[ROOM] = "", joined[ROOM];
  EXPECT(model_strlcpy(ours, right, limit) == (size_t)snprintf(theirs, limit, "%s", right) && !memcmp(ours, theirs, ROOM));
  size_t size = strlen(left) + 1 + limit;
  EXPECT(model_strlcat(strcpy(ours, left), right, size) == (size_t)snprintf(joined, size, "%s%s", left, right));
  EXPECT(strcmp(ours, joined) == 0);
  EXPECT(MODEL(strxfrm)(ours, right, ROOM) == strxfrm(theirs, right, ROOM) && strcmp(ours, theirs) == 0);
  memcpy(theirs, ours, ROOM);
  MODEL(bcopy)(ours, ours + 1, limit), bcopy(theirs, theirs + 1, limit);
  MODEL(bzero)(ours, limit / 2), bzero(theirs, limit / 2);
  EXPECT(memcmp(ours, theirs, ROOM) == 0);
}

/* The source has no terminator where the limit comes first. */
static void compare_limited(const char *left, const char *right, size_t limit) {
  const char *cut = guarded(2, right, strlen(right) < limit ? strlen(right) + 1 : limit);
  EXPECT_SAME(strnlen, cut, limit);
  SAME_SIGN(strncmp, left, cut, limit);
  SAME_WRITES(strncpy, target, cut, limit);
  SAME_WRITES(stpncpy, target, cut, limit);
  SAME_WRITES(strncat, target, cut, limit);
  EXPECT(strcmp(MODEL(strndup)(cut, limit), strndup(cut, limit)) == 0);
}

#define SAME_TOKENS(our_call, their_call)                                                                             \
  do {                                                                                                                \
    char *ours = guarded_text(2, text), *theirs = guarded_text(3, text), *our_rest = ours, *their_rest = theirs;      \
    for (int i = 0; i < 8; i++) EXPECT(offset(our_call, ours) == offset(their_call, theirs));                         \
    EXPECT(memcmp(ours, theirs, strlen(text)) == 0 && offset(our_rest, ours) == offset(their_rest, theirs));          \
  } while (0)

static void compare_tokens(const char *text, const char *set) {
  SAME_TOKENS(MODEL(strtok)(i ? NULL : ours, set), strtok(i ? NULL : theirs, set));
  SAME_TOKENS(MODEL(strtok_r)(i ? NULL : ours, set, &our_rest), strtok_r(i ? NULL : theirs, set, &their_rest));
  SAME_TOKENS(MODEL(strsep)(&our_rest, set), strsep(&their_rest, set));
}

void test_strings(void) {
  static const int wanted[] = {0, 'a', 'B', 0xe9, (char)0xe9, 256 + 'a', 256};
  for (int round = 0; round < 5000; round++) {
    const char *left = random_text(0, "aabAB\xe9", 8), *right = random_text(1, "aabAB\xe9", round % 2 ? 3 : 8);
    int c = PICK(wanted);
    size_t limit = below(10);
    describe("\"%s\", \"%s\", %d, %zu", left, right, c, limit);
    compare_readers(left, right, c, limit);
    compare_writers(left, right, c, limit);
    compare_limited(left, right, limit);
    compare_tokens(left, right);
  }
  EXPECT(RUN(MODEL(memcmp)(NULL, "a", 1)) == CHECK_FAILED);
}

void test_characters(void) {
  for (int c = -128; c < 256; c++) {
    describe("%d", c);
    EXPECT_SAME(isalnum, c);
    EXPECT_SAME(isalpha, c);
    EXPECT_SAME(isascii, c);
    EXPECT_SAME(isblank, c);
    EXPECT_SAME(iscntrl, c);
    EXPECT_SAME(isdigit, c);
    EXPECT_SAME(isgraph, c);
    EXPECT_SAME(islower, c);
    EXPECT_SAME(isprint, c);
    EXPECT_SAME(ispunct, c);
    EXPECT_SAME(isspace, c);
    EXPECT_SAME(isupper, c);
    EXPECT_SAME(isxdigit, c);
    EXPECT_SAME(toascii, c);
    EXPECT_SAME(tolower, c);
    EXPECT_SAME(toupper, c);
    EXPECT((*MODEL(__ctype_b_loc)())[c] == (*__ctype_b_loc())[c]);
    EXPECT((*MODEL(__ctype_tolower_loc)())[c] == (*__ctype_tolower_loc())[c]);
    EXPECT((*MODEL(__ctype_toupper_loc)())[c] == (*__ctype_toupper_loc())[c]);
  }
  EXPECT(RUN(MODEL(isalpha)(256)) == CHECK_FAILED);
}
