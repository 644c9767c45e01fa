/* getopt and its long forms, call by call beside glibc's. */
#include <getopt.h>

#include "driver.h"

extern char *model_optarg;
extern int model_optind, model_optopt;

enum { MOST_WORDS = 7 };

static int flag;

static const struct option long_options[] = {
    {"all", no_argument, NULL, 'a'},    {"alpha", required_argument, NULL, 'p'}, {"b", no_argument, &flag, 7},
    {"color", optional_argument, NULL, 'c'}, {"colour", optional_argument, NULL, 'c'}, {0},
};

static char *const vocabulary[] = {"-a",    "-b",   "-ab",     "-ba",       "-c",    "-cx",  "-abc", "-z",       "-:",
                                   "-",     "--",   "file",    "",          "--all", "--al", "--b",  "--alpha",  "--alpha=1",
                                   "--col", "-col", "--col=x", "--all=yes", "--no",  "-all", "--=",  "--colour", "-\xe9"};

static const char *const letter_sets[] = {"abc", "ab:c::", ":a:b", "+ab:", "-ab:", "+:c:", "", "ac:"};

static int call(int form, bool is_model, int count, char **words, const char *letters, int *index) {
  if (form == 0) return (is_model ? MODEL(getopt) : getopt)(count, words, letters);
  if (form == 1) return (is_model ? MODEL(getopt_long) : getopt_long)(count, words, letters, long_options, index);
  return (is_model ? MODEL(getopt_long_only) : getopt_long_only)(count, words, letters, long_options, index);
}

static void compare_scans(int form, const char *letters, int count) {
  char *ours[MOST_WORDS + 1] = {"program"}, *theirs[MOST_WORDS + 1] = {"program"}, line[128] = "";
  for (int i = 1; i < count; i++) strcat(strcat(line, " "), ours[i] = theirs[i] = PICK(vocabulary));
  describe("form %d with \"%s\" on%s", form, letters, line);
  optind = model_optind = 0;
  for (int result = 0; result != -1;) {
    int our_index = -1, their_index = -1;
    flag = 0;
    result = call(form, false, count, theirs, letters, &their_index);
    int their_flag = flag;
    flag = 0;
    EXPECT(call(form, true, count, ours, letters, &our_index) == result);
    EXPECT(model_optind == optind && model_optarg == optarg && model_optopt == optopt);
    EXPECT(our_index == their_index && flag == their_flag && memcmp(ours, theirs, sizeof ours) == 0);
  }
}

void test_options(void) {
  opterr = 0;
  unsetenv("POSIXLY_CORRECT");
  for (int round = 0; round < 100000; round++) compare_scans((int)below(3), PICK(letter_sets), 1 + (int)below(MOST_WORDS));
}
