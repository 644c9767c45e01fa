/* <string.h> and <strings.h>. A copy measures first and then moves one block, so that its only loop writes nothing and
   needs no invariant about the target. */
#include "common.h"

size_t strlen(const char *text) { return length_of(text); }
size_t strnlen(const char *text, size_t limit) { return length_within(text, limit); }

/* Copying */

static char *copy_block(void *target, const void *source, size_t size) {
  __kinduct_check_apart(target, size, source, size);
  return __builtin_memmove(target, source, size);
}

static char *copy_string(char *target, const char *source) {
  size_t length = length_of(source);
  __kinduct_check_apart(target, length + 1, source, length + 1);
  __builtin_memmove(target, source, length + 1);
  return target + length;
}

static char *copy_padded(char *target, const char *source, size_t size) {
  size_t length = length_within(source, size);
  __kinduct_check_apart(target, size, source, length + (length < size));
  __builtin_memmove(target, source, length);
  __builtin_memset(target + length, 0, size - length);
  return target + length;
}

static char *copy_terminated(char *target, const char *source, size_t length) {
  __kinduct_check_apart(target, length + 1, source, length);
  __builtin_memmove(target, source, length);
  target[length] = 0;
  return target;
}

static size_t copy_truncated(char *target, const char *source, size_t size) {
  size_t length = length_of(source);
  if (size > 0) copy_terminated(target, source, smaller(length, size - 1));
  return length;
}

static char *duplicate(const char *source, size_t length) {
  char *copy = malloc(length + 1);
  return copy ? copy_terminated(copy, source, length) : NULL;
}

char *stpcpy(char *target, const char *source) { return copy_string(target, source); }
char *stpncpy(char *target, const char *source, size_t size) { return copy_padded(target, source, size); }
size_t strlcpy(char *target, const char *source, size_t size) { return copy_truncated(target, source, size); }
char *strdup(const char *source) { return duplicate(source, length_of(source)); }
char *__strdup(const char *source) { return strdup(source); }
char *strndup(const char *source, size_t limit) { return duplicate(source, length_within(source, limit)); }

char *strcpy(char *target, const char *source) {
  copy_string(target, source);
  return target;
}

char *strncpy(char *target, const char *source, size_t size) {
  copy_padded(target, source, size);
  return target;
}

char *strcat(char *target, const char *source) {
  copy_string(target + length_of(target), source);
  return target;
}

char *strncat(char *target, const char *source, size_t limit) {
  copy_terminated(target + length_of(target), source, length_within(source, limit));
  return target;
}

size_t strlcat(char *target, const char *source, size_t size) {
  size_t used = length_within(target, size);
  return used + copy_truncated(target + used, source, size - used);
}

size_t strxfrm(char *target, const char *source, size_t size) {
  size_t length = length_of(source);
  if (size > 0) copy_block(target, source, smaller(length + 1, size));
  return length;
}

void *mempcpy(void *target, const void *source, size_t size) { return copy_block(target, source, size) + size; }
void bcopy(const void *source, void *target, size_t size) { __builtin_memmove(target, source, size); }
void bzero(void *target, size_t size) { __builtin_memset(target, 0, size); }
void explicit_bzero(void *target, size_t size) { __builtin_memset(target, 0, size); }

/* The fortified twins of those */

void *__mempcpy_chk(void *target, const void *source, size_t size, size_t room) {
  return check_room(size, room), mempcpy(target, source, size);
}

void *__memcpy_chk(void *target, const void *source, size_t size, size_t room) {
  return check_room(size, room), copy_block(target, source, size);
}

void *__memmove_chk(void *target, const void *source, size_t size, size_t room) {
  return check_room(size, room), __builtin_memmove(target, source, size);
}

void *__memset_chk(void *target, int c, size_t size, size_t room) {
  return check_room(size, room), __builtin_memset(target, c, size);
}

void __explicit_bzero_chk(void *target, size_t size, size_t room) { __memset_chk(target, 0, size, room); }

char *__stpcpy_chk(char *target, const char *source, size_t room) {
  size_t length = length_of(source);
  return (char *)__memcpy_chk(target, source, length + 1, room) + length;
}

char *__strcpy_chk(char *target, const char *source, size_t room) { return __stpcpy_chk(target, source, room), target; }

char *__stpncpy_chk(char *target, const char *source, size_t size, size_t room) {
  return check_room(size, room), copy_padded(target, source, size);
}

char *__strncpy_chk(char *target, const char *source, size_t size, size_t room) {
  return __stpncpy_chk(target, source, size, room), target;
}

char *__strncat_chk(char *target, const char *source, size_t limit, size_t room) {
  size_t used = length_of(target), length = length_within(source, limit);
  check_room(used + length + 1, room);
  copy_terminated(target + used, source, length);
  return target;
}

char *__strcat_chk(char *target, const char *source, size_t room) {
  size_t used = length_of(target);
  return __stpcpy_chk(target + used, source, SHORTFALL(room, used)), target;
}

size_t __strlcpy_chk(char *target, const char *source, size_t size, size_t room) {
  return check_room(size, room), strlcpy(target, source, size);
}

size_t __strlcat_chk(char *target, const char *source, size_t size, size_t room) {
  return check_room(size, room), strlcat(target, source, size);
}

/* Comparing */

static void note_difference(void) {
  __kinduct_note("strcmp, memcmp and their like return the difference of two bytes, of which C fixes only the sign.");
}

static int compare_bytes(const unsigned char *left, const unsigned char *right, size_t size) {
  note_difference();
  /* Unlike memchr, memcmp may read all of both blocks even where they differ early. */
  check_readable(left, size);
  check_readable(right, size);
  for (size_t i = 0; i < size; i++)
    if (left[i] != right[i]) return left[i] - right[i];
  return 0;
}

static int compare_strings(const char *left, const char *right) {
  note_difference();
  size_t i = 0;
  while (left[i] == right[i] && left[i]) i++;
  return (unsigned char)left[i] - (unsigned char)right[i];
}

int memcmp(const void *left, const void *right, size_t size) { return compare_bytes(left, right, size); }
int bcmp(const void *left, const void *right, size_t size) { return compare_bytes(left, right, size); }
int strcmp(const char *left, const char *right) { return compare_strings(left, right); }
int strcoll(const char *left, const char *right) { return compare_strings(left, right); }

int strncmp(const char *left, const char *right, size_t limit) {
  note_difference();
  for (size_t i = 0; i < limit; i++)
    if (left[i] != right[i] || !left[i]) return (unsigned char)left[i] - (unsigned char)right[i];
  return 0;
}

static int compare_folded(const char *left, const char *right, size_t limit) {
  note_difference();
  for (size_t i = 0; i < limit; i++) {
    int difference = fold_case((unsigned char)left[i]) - fold_case((unsigned char)right[i]);
    if (difference != 0 || !left[i]) return difference;
  }
  return 0;
}

int strcasecmp(const char *left, const char *right) { return compare_folded(left, right, SIZE_MAX); }
int strncasecmp(const char *left, const char *right, size_t limit) { return compare_folded(left, right, limit); }

/* Searching */

static size_t find_byte(const unsigned char *bytes, int wanted, size_t size) {
  size_t i = 0;
  while (i < size && bytes[i] != (unsigned char)wanted) i++;
  return i;
}

static char *find_or_end(const char *text, int wanted) {
  size_t i = 0;
  while (text[i] && text[i] != (char)wanted) i++;
  return (char *)text + i;
}

static char *find_first(const char *text, int wanted) {
  char *found = find_or_end(text, wanted);
  return *found == (char)wanted ? found : NULL;
}

static char *find_last(const char *text, int wanted) {
  const char *found = NULL;
  for (size_t i = 0;; i++) {
    if (text[i] == (char)wanted) found = text + i;
    if (!text[i]) return (char *)found;
  }
}

char *strchr(const char *text, int wanted) { return find_first(text, wanted); }
char *index(const char *text, int wanted) { return find_first(text, wanted); }
char *strchrnul(const char *text, int wanted) { return find_or_end(text, wanted); }
char *strrchr(const char *text, int wanted) { return find_last(text, wanted); }
char *rindex(const char *text, int wanted) { return find_last(text, wanted); }

void *memchr(const void *block, int wanted, size_t size) {
  size_t i = find_byte(block, wanted, size);
  return i < size ? (char *)block + i : NULL;
}

void *rawmemchr(const void *block, int wanted) { return (char *)block + find_byte(block, wanted, SIZE_MAX); }

void *memmem(const void *block, size_t size, const void *wanted, size_t length) {
  const char *bytes = block, *pattern = wanted;
  check_readable(block, size);
  check_readable(wanted, length);
  for (size_t start = 0; length <= size - start; start++) {
    size_t i = 0;
    while (i < length && bytes[start + i] == pattern[i]) i++;
    if (i == length) return (char *)bytes + start;
  }
  return NULL;
}

void *memrchr(const void *block, int wanted, size_t size) {
  const unsigned char *bytes = block;
  for (size_t i = size; i > 0; i--)
    if (bytes[i - 1] == (unsigned char)wanted) return (char *)block + i - 1;
  return NULL;
}

void *memccpy(void *target, const void *source, int last, size_t size) {
  size_t i = find_byte(source, last, size);
  copy_block(target, source, i < size ? i + 1 : size);
  return i < size ? (char *)target + i + 1 : NULL;
}

char *strstr(const char *text, const char *wanted) {
  size_t length = length_of(wanted);
  for (size_t start = 0;; start++) {
    size_t i = 0;
    while (i < length && text[start + i] == wanted[i]) i++;
    if (i == length) return (char *)text + start;
    if (!text[start + i]) return NULL;
  }
}

char *strcasestr(const char *text, const char *wanted) {
  size_t length = length_of(wanted);
  for (size_t start = 0;; start++) {
    if (compare_folded(text + start, wanted, length) == 0) return (char *)text + start;
    if (!text[start]) return NULL;
  }
}

/* Splitting */

static size_t span_inside(const char *text, const char *set) {
  size_t i = 0;
  while (*find_or_end(set, text[i])) i++;
  return i;
}

static size_t span_outside(const char *text, const char *set) {
  size_t i = 0;
  while (!find_first(set, text[i])) i++;
  return i;
}

size_t strspn(const char *text, const char *set) { return span_inside(text, set); }
size_t strcspn(const char *text, const char *set) { return span_outside(text, set); }

char *strpbrk(const char *text, const char *set) {
  const char *found = text + span_outside(text, set);
  return *found ? (char *)found : NULL;
}

static char *next_token(char *text, const char *separators, char **rest) {
  char *token = text ? text : *rest;
  token += span_inside(token, separators);
  char *end = token + span_outside(token, separators);
  *rest = *end ? end + 1 : end;
  if (*end) *end = 0;
  return end == token ? NULL : token;
}

char *strtok_r(char *text, const char *separators, char **rest) { return next_token(text, separators, rest); }

char *strtok(char *text, const char *separators) {
  static char *rest;
  return next_token(text, separators, &rest);
}

char *strsep(char **rest, const char *separators) {
  char *token = *rest;
  if (!token) return NULL;
  char *end = token + span_outside(token, separators);
  *rest = *end ? end + 1 : NULL;
  if (*end) *end = 0;
  return token;
}
