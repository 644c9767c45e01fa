/* glibc's getopt, getopt_long and getopt_long_only. Reordering the arguments takes loops that write argv, so it is done only
   where their number is a constant. Otherwise the scan stops at the first operand, and a command line on which glibc would
   go on is covered by its reordered twin, unless the program has looked at argv before. */
#include "system.h"

#if defined(__linux__) && !defined(KINDUCT_NOT_GLIBC)

extern char *optarg;
extern int optind, optopt;

enum { DONE = -1, OPERAND = 1, NOT_LONG = INT_MIN };
enum { NO_ARGUMENT, REQUIRED_ARGUMENT, OPTIONAL_ARGUMENT, LONG_NAME, UNKNOWN_LETTER };

typedef struct {
  int count;
  char **words;
  /* Without the leading + or -. */
  const char *letters;
  const LongOption *options;
  int *option_index;
  _Bool allows_one_dash;
} Request;

/* Where the next letter is in a word such as -abc, or 0. An offset, since a proof would need an invariant about a pointer. */
static size_t position;

/* The operands that were skipped, and are to be moved behind the options. */
static int first_skipped = 1, end_of_skipped = 1;

/* glibc copies this to optopt in every call. */
static int refused;

static _Bool is_operand(const char *word) { return word[0] != '-' || word[1] == 0; }

static void reverse(char **words, int low, int high) {
  for (high--; low < high; low++, high--) {
    char *word = words[low];
    words[low] = words[high];
    words[high] = word;
  }
}

static void move_skipped_back(char **words) {
  if (first_skipped != end_of_skipped && end_of_skipped != optind) {
    reverse(words, first_skipped, end_of_skipped);
    reverse(words, end_of_skipped, optind);
    reverse(words, first_skipped, optind);
  }
  first_skipped += optind - end_of_skipped;
  end_of_skipped = optind;
}

static _Bool is_last_option(const char *word) { return word[0] == '-' && word[1] == '-' && word[2] == 0; }

/* Each returns whether a word is left, which is then at optind. */
static _Bool find_word_in_order(const Request *request) {
  if (optind >= request->count) return 0;
  if (!is_last_option(request->words[optind])) return 1;
  optind++;
  return 0;
}

static _Bool find_word_reordering(const Request *request) {
  if (end_of_skipped > optind) end_of_skipped = optind;
  if (first_skipped > optind) first_skipped = optind;
  move_skipped_back(request->words);
  while (optind < request->count && is_operand(request->words[optind])) optind++;
  end_of_skipped = optind;
  if (find_word_in_order(request)) return 1;
  move_skipped_back(request->words);
  end_of_skipped = request->count;
  optind = first_skipped;
  return 0;
}

static int refuse_option(int option, int result) {
  refused = option;
  return result;
}

static int lack_argument(const Request *request, int option) {
  return refuse_option(option, request->letters[0] == ':' ? ':' : '?');
}

#define TRY_1(i)                                                                                                      \
  if (!letters[i]) return UNKNOWN_LETTER;                                                                             \
  if (letters[i] == letter) return kind_at(letters + i);
#define TRY_4(i) TRY_1(i) TRY_1(i + 1) TRY_1(i + 2) TRY_1(i + 3)
#define TRY_16(i) TRY_4(i) TRY_4(i + 4) TRY_4(i + 8) TRY_4(i + 12)

static int kind_at(const char *entry) {
  if (entry[0] == 'W' && entry[1] == ';') return LONG_NAME;
  return entry[1] != ':' ? NO_ARGUMENT : entry[2] != ':' ? REQUIRED_ARGUMENT : OPTIONAL_ARGUMENT;
}

/* Unrolled, since a proof would need invariants to carry what it knows of argv across a loop. */
static int kind_of(const char *letters, char letter) {
  TRY_16(0) TRY_16(16) TRY_16(32) TRY_16(48)
  for (size_t i = 64;; i++) {
    TRY_1(i)
  }
}

static _Bool are_alike(const LongOption *first, const LongOption *second) {
  return first->argument == second->argument && first->flag == second->flag && first->value == second->value;
}

typedef struct {
  int index;
  size_t length;
  _Bool is_ambiguous;
} Match;

/* The option that the text names up to its `=`, in full or by a prefix. */
static Match match_name(const Request *request, const char *text) {
  Match match = {.index = -1};
  for (int i = 0; request->options[i].name; i++) {
    const char *name = request->options[i].name;
    size_t length = 0;
    while (name[length] && name[length] != '=' && name[length] == text[length]) length++;
    if (text[length] != 0 && text[length] != '=') continue;
    if (name[length] == 0) return (Match){i, length, 0};
    if (match.index < 0) match = (Match){i, length, 0};
    else if (request->allows_one_dash || !are_alike(&request->options[match.index], &request->options[i])) match.is_ambiguous = 1;
  }
  return match;
}

static int take_long_option(const Request *request, char *text, _Bool may_be_short) {
  Match match = match_name(request, text);
  if (match.index < 0 && may_be_short) return NOT_LONG;
  optind++;
  if (match.index < 0 || match.is_ambiguous) return refuse_option(0, '?');
  const LongOption *option = &request->options[match.index];
  if (text[match.length] == '=') {
    if (option->argument == NO_ARGUMENT) return refuse_option(option->value, '?');
    optarg = text + match.length + 1;
  } else if (option->argument == REQUIRED_ARGUMENT) {
    if (optind >= request->count) return lack_argument(request, option->value);
    optarg = request->words[optind++];
  }
  if (request->option_index) *request->option_index = match.index;
  if (!option->flag) return option->value;
  *option->flag = option->value;
  return 0;
}

static int take_letter(const Request *request, char *word, size_t at) {
  char letter = word[at], *rest = word + at + 1;
  int kind = letter == ':' || letter == ';' ? UNKNOWN_LETTER : kind_of(request->letters, letter);
  _Bool takes_argument = kind == REQUIRED_ARGUMENT || kind == OPTIONAL_ARGUMENT;
  if (kind == LONG_NAME && request->options) __kinduct_unsupported("W; in the options of getopt_long()");
  position = *rest && !takes_argument ? at + 1 : 0;
  if (position == 0) optind++;
  if (kind == UNKNOWN_LETTER) return refuse_option(letter, '?');
  if (!takes_argument) return letter;
  if (*rest) {
    optarg = rest;
  } else if (kind == REQUIRED_ARGUMENT) {
    if (optind >= request->count) return lack_argument(request, letter);
    optarg = request->words[optind++];
  }
  return letter;
}

static _Bool is_inside_word(const Request *request) {
  __kinduct_note("Between calls of getopt, optind is not moved past argc, nor out of an argument that has letters left.");
  if (position == 0 || optind >= request->count) return 0;
  const char *word = request->words[optind];
  return position < __kinduct_bytes_left(word) && word[position] != 0;
}

static int start_word(const Request *request, _Bool returns_operands) {
  char *word = request->words[optind];
  if (is_operand(word)) {
    if (!returns_operands) return DONE;
    optarg = request->words[optind++];
    return OPERAND;
  }
  if (request->options && word[1] == '-') return take_long_option(request, word + 2, 0);
  if (request->options && request->allows_one_dash) {
    _Bool is_letter = kind_of(request->letters, word[1]) != UNKNOWN_LETTER;
    int result = word[2] || !is_letter ? take_long_option(request, word + 1, is_letter) : NOT_LONG;
    if (result != NOT_LONG) return result;
  }
  return take_letter(request, word, 1);
}

static int next_option(Request request, _Bool may_reorder, _Bool has_constant_count) {
  char order = request.letters[0];
  if (order == '+' || order == '-') request.letters++;
  if (request.count < 1) return DONE;
  optarg = NULL;
  if (optind == 0) {
    optind = first_skipped = end_of_skipped = 1;
    position = 0;
  }
  if (is_inside_word(&request)) return take_letter(&request, request.words[optind], position);
  position = 0;
  if (order == '+' || order == '-' || !may_reorder)
    return find_word_in_order(&request) ? start_word(&request, order == '-') : DONE;
  if (has_constant_count) {
    __kinduct_note("POSIXLY_CORRECT is not set.");
    return find_word_reordering(&request) ? start_word(&request, 0) : DONE;
  }
  __kinduct_note("Options come before operands on the command line, so getopt does not reorder it.");
  return find_word_in_order(&request) ? start_word(&request, 0) : DONE;
}

static int scan(int count, Request request, _Bool may_reorder) {
  int result = next_option(request, may_reorder, __kinduct_is_constant(count));
  optopt = refused;
  return result;
}

int getopt(int count, char **words, const char *letters) {
  return scan(count, (Request){count, words, letters, NULL, NULL, 0}, 1);
}

int __posix_getopt(int count, char **words, const char *letters) {
  return scan(count, (Request){count, words, letters, NULL, NULL, 0}, 0);
}

int getopt_long(int count, char **words, const char *letters, const LongOption *options, int *option_index) {
  return scan(count, (Request){count, words, letters, options, option_index, 0}, 1);
}

int getopt_long_only(int count, char **words, const char *letters, const LongOption *options, int *option_index) {
  return scan(count, (Request){count, words, letters, options, option_index, 1}, 1);
}

#endif
