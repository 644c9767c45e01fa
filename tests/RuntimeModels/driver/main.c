/* driver SUITE SEED prints the number of comparisons, and fails if any of them does. */
#include <stdarg.h>
#include <sys/mman.h>
#include <unistd.h>

#include "driver.h"

enum { MOST_REPORTS = 20, SLOTS = 4 };

static int comparisons, failures;
static char inputs[256];

uint64_t random_bits(void) { return (uint64_t)(uint32_t)mrand48() << 32 | (uint32_t)mrand48(); }
size_t below(size_t limit) { return (size_t)lrand48() / 16 % limit; }

void describe(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(inputs, sizeof inputs, format, arguments);
  va_end(arguments);
}

void expect(bool holds, const char *what, int line) {
  comparisons++;
  if (holds) return;
  fprintf(stderr, "line %d: %s fails on %s\n", line, what, inputs);
  if (++failures == MOST_REPORTS) exit(1);
}

char *guarded(int slot, const void *bytes, size_t size) {
  static char *ends[SLOTS];
  if (!ends[slot]) {
    size_t page = (size_t)getpagesize();
    ends[slot] = (char *)mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) + page;
    if (mprotect(ends[slot], page, PROT_NONE) != 0) abort();
  }
  return memmove(ends[slot] - size, bytes, size);
}

char *guarded_text(int slot, const char *text) { return guarded(slot, text, strlen(text) + 1); }

char *random_text(int slot, const char *alphabet, size_t longest) {
  char text[64] = {0};
  for (size_t i = below(longest + 1); i > 0; i--) text[i - 1] = alphabet[below(strlen(alphabet))];
  return guarded_text(slot, text);
}

int main(int argc, char **argv) {
  static const struct {
    const char *name;
    void (*run)(void);
  } suites[] = {{"getopt", test_options},    {"posix", test_posix},           {"compiler", test_helpers},
                {"strings", test_strings},   {"characters", test_characters}, {"integers", test_integers},
                {"sorting", test_sorting},   {"heap", test_heap},             {"process", test_process},
                {"printing", test_printing}, {"scanning", test_scanning},     {"streams", test_streams},
                {"float", test_mathf},       {"double", test_math},           {"long-double", test_mathl},
                {"parsing", test_parsing},   {"wide-strings", test_wide_strings}, {"wide-characters", test_wide_characters},
                {"calendar", test_calendar}};
  if (argc != 3) return 2;
  srand48(atol(argv[2]));
  for (size_t i = 0; i < COUNT(suites); i++)
    if (strcmp(suites[i].name, argv[1]) == 0) suites[i].run();
  printf("%d\n", comparisons);
  return failures != 0;
}
