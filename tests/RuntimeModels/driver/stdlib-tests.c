#include <arpa/inet.h>
#include <fenv.h>
#include <inttypes.h>
#include <time.h>

#include "driver.h"

long model___isoc23_strtol(const char *, char **, int);

/* glibc's headers may redirect these names to the C23 versions. */
#define SAME_PARSE(name, Type)                                                                                        \
  do {                                                                                                                \
    Type plain_##name(const char *, char **, int) __asm__(#name), model_##name(const char *, char **, int);           \
    char *our_end = NULL, *their_end = NULL;                                                                          \
    model_errno = errno = 0;                                                                                          \
    bool same = model_##name(text, &our_end, base) == plain_##name(text, &their_end, base);                           \
    expect(same && our_end == their_end && model_errno == errno, #name, __LINE__);                                    \
  } while (0)

static void compare_parsers(const char *text, int base) {
  describe("\"%s\" in base %d", text, base);
  SAME_PARSE(strtol, long);
  SAME_PARSE(strtoll, long long);
  SAME_PARSE(strtoimax, intmax_t);
  SAME_PARSE(strtoul, unsigned long);
  SAME_PARSE(strtoull, unsigned long long);
  SAME_PARSE(strtoumax, uintmax_t);
  EXPECT_SAME(atoi, text);
  EXPECT_SAME(atol, text);
  EXPECT_SAME(atoll, text);
}

#define SAME_DIVISION(name, x, y) EXPECT(MODEL(name)(x, y).quot == name(x, y).quot && MODEL(name)(x, y).rem == name(x, y).rem)

static void compare_arithmetic(long x, int y) {
  describe("%ld, %d", x, y);
  EXPECT_SAME(abs, y);
  EXPECT_SAME(labs, x);
  EXPECT_SAME(llabs, x);
  EXPECT_SAME(imaxabs, x);
  EXPECT_SAME(ffs, y);
  EXPECT_SAME(ffsl, x);
  EXPECT_SAME(ffsll, x);
  EXPECT_SAME(htons, (uint16_t)x);
  EXPECT_SAME(ntohs, (uint16_t)x);
  EXPECT_SAME(htonl, (uint32_t)x);
  EXPECT_SAME(ntohl, (uint32_t)x);
  EXPECT_SAME(difftime, x, y);
  if (y == 0) return;
  SAME_DIVISION(div, (int)x, y);
  SAME_DIVISION(ldiv, x, y);
  SAME_DIVISION(lldiv, x, y);
  SAME_DIVISION(imaxdiv, x, y);
}

void test_integers(void) {
  static const int bases[] = {0, 0, 2, 8, 10, 16, 36, 1, 37, -1};
  static const char *edges[] = {"9223372036854775807",  "9223372036854775808",  "-9223372036854775808", "-9223372036854775809",
                                "18446744073709551615", "18446744073709551616", "-18446744073709551615", "0x", "0b1"};
  for (size_t i = 0; i < COUNT(edges); i++) compare_parsers(guarded_text(0, edges[i]), 0);
  for (int round = 0; round < 10000; round++) {
    compare_parsers(random_text(0, " \t+-000xXb1789fZ", 6), PICK(bases));
    compare_parsers(random_text(0, "0123456789", 24), PICK(bases));
    compare_arithmetic((long)random_bits() >> below(64), (int)random_bits() >> below(32));
  }
  describe("fixed inputs");
  EXPECT(model___isoc23_strtol("-0b101", NULL, 0) == -5 && model___isoc23_strtol("0b1", NULL, 16) == 0xb1);
  EXPECT(RUN(MODEL(abs)(INT_MIN)) == CHECK_FAILED);
  EXPECT(RUN(MODEL(div)(1, 0)) == CHECK_FAILED);
  EXPECT(RUN(MODEL(lldiv)(LLONG_MIN, -1)) == CHECK_FAILED);
}

/* By the high byte alone, so that the order of equal elements shows. */
static int by_key(const void *left, const void *right) { return (*(const short *)left >> 8) - (*(const short *)right >> 8); }

void test_sorting(void) {
  for (int round = 0; round < 2000; round++) {
    short values[12], key = (short)below(2048);
    size_t count = below(COUNT(values) + 1), size = sizeof *values;
    for (size_t i = 0; i < count; i++) values[i] = (short)below(2048);
    describe("round %d", round);
    short *sorted = (short *)guarded(0, values, count * size), reference[COUNT(values)];
    MODEL(qsort)(sorted, count, size, by_key);
    size_t placed = 0;
    for (int high = 0; high < 8; high++)
      for (size_t i = 0; i < count; i++)
        if (values[i] >> 8 == high) reference[placed++] = values[i];
    EXPECT(memcmp(sorted, reference, count * size) == 0);
    qsort(values, count, size, by_key);
    for (size_t i = 0; i < count; i++) EXPECT(by_key(&sorted[i], &values[i]) == 0);
    EXPECT_SAME(bsearch, &key, sorted, count, size, by_key);
  }
}

void test_heap(void) {
  char *block = strcpy(MODEL(malloc)(4), "abc"), *grown = MODEL(realloc)(block, 64);
  EXPECT(last_released == block && strcmp(grown, "abc") == 0);
  EXPECT(memcmp(MODEL(calloc)(2, 2), "\0\0\0", 4) == 0);
  EXPECT(!MODEL(calloc)(SIZE_MAX / 2 + 1, 2) && !calloc(SIZE_MAX / 2 + 1, 2) && model_errno == errno);
  EXPECT(!MODEL(reallocarray)(grown, SIZE_MAX, 2) && last_released != grown);
  for (size_t alignment = 0; alignment <= 64; alignment++) {
    void *aligned;
    EXPECT_SAME(posix_memalign, &aligned, alignment, 8);
    EXPECT(POSSIBLE(MODEL(aligned_alloc)(alignment, 64) != NULL));
  }
  allocations_fail = true;
  EXPECT(!MODEL(malloc)(1) && !MODEL(calloc)(1, 1) && !MODEL(strdup)("a") && !MODEL(aligned_alloc)(8, 8));
  EXPECT(!MODEL(realloc)(grown, 128) && last_released != grown);
  EXPECT(!MODEL(realloc)(grown, 0) && last_released == grown);
}

static char handler_log[8];
static void first(void) { strcat(handler_log, destructor_runs ? "!" : "1"); }
static void late(void) { strcat(handler_log, "3"); }

static void second(void) {
  strcat(handler_log, "2");
  MODEL(atexit)(late);
}

static void test_exit(void) {
  MODEL(atexit)(first);
  MODEL(atexit)(second);
  MODEL(at_quick_exit)(late);
  EXPECT(RUN(MODEL(abort)()) == HALTED && RUN(MODEL(_Exit)(0)) == HALTED && !*handler_log);
  EXPECT(RUN(MODEL(quick_exit)(0)) == HALTED && strcmp(handler_log, "3") == 0 && destructor_runs == 0);
  EXPECT(RUN(MODEL(exit)(0)) == HALTED && strcmp(handler_log, "3231") == 0 && destructor_runs == 1);
  for (int i = 0; i < 32; i++) EXPECT(MODEL(atexit)(first) == 0);
  EXPECT(RUN(MODEL(atexit)(first)) == UNSUPPORTED);
}

void test_process(void) {
  test_exit();
  EXPECT(POSSIBLE(!MODEL(getenv)("A")) && POSSIBLE(strlen(MODEL(getenv)("A") ?: "") == 3));
  EXPECT(POSSIBLE(MODEL(rand)() == 0) && !POSSIBLE(MODEL(rand)() < 0) && !POSSIBLE(MODEL(random)() >> 31));
  EXPECT(POSSIBLE(MODEL(drand48)() > 0.99) && !POSSIBLE(MODEL(drand48)() >= 1));
  time_t now;
  EXPECT(POSSIBLE(MODEL(time)(&now) == now));
  EXPECT(MODEL(__errno_location)() == &model_errno);
  EXPECT_SAME(fegetround);
  EXPECT_SAME(fesetround, FE_TONEAREST);
  EXPECT(MODEL(fesetround)(FE_UPWARD) == 0 && MODEL(fesetround)(1) != 0 && MODEL(fegetround)() == FE_UPWARD);
  EXPECT(MODEL(fesetenv)(FE_DFL_ENV) == 0 && MODEL(fegetround)() == FE_TONEAREST);
  EXPECT(RUN(MODEL(fetestexcept)(FE_INEXACT)) == UNSUPPORTED);
}
