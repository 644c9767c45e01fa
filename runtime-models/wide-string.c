/* The strings of <wchar.h>, built like those of string.c. */
#define WIDE
#include "text.h"

size_t wcslen(const wchar_t *text) { return text_length(text); }
size_t wcsnlen(const wchar_t *text, size_t limit) { return text_length_within(text, limit); }

/* Copying */

wchar_t *wmemmove(wchar_t *target, const wchar_t *source, size_t count) {
  return __builtin_memmove(target, source, bytes_in(count));
}

wchar_t *wmemcpy(wchar_t *target, const wchar_t *source, size_t count) {
  __kinduct_check_apart(target, bytes_in(count), source, bytes_in(count));
  return wmemmove(target, source, count);
}

wchar_t *wmempcpy(wchar_t *target, const wchar_t *source, size_t count) { return wmemcpy(target, source, count) + count; }

wchar_t *wmemset(wchar_t *target, wchar_t c, size_t count) {
  if (c == 0) __builtin_memset(target, 0, bytes_in(count));
  else fill_text(target, c, count);
  return target;
}

static wchar_t *copy_string(wchar_t *target, const wchar_t *source, size_t room) {
  size_t length = text_length(source);
  check_room(length + 1, room);
  return wmemcpy(target, source, length + 1) + length;
}

wchar_t *wcpncpy(wchar_t *target, const wchar_t *source, size_t count) {
  size_t length = text_length_within(source, count);
  __kinduct_check_apart(target, bytes_in(count), source, bytes_in(length + (length < count)));
  wmemmove(target, source, length);
  return __builtin_memset(target + length, 0, bytes_in(count - length));
}

static wchar_t *append(wchar_t *target, const wchar_t *source, size_t limit, size_t room) {
  size_t used = text_length(target), length = text_length_within(source, limit);
  check_room(used + length + 1, room);
  __kinduct_check_apart(target + used, bytes_in(length + 1), source, bytes_in(length + (length < limit)));
  wmemmove(target + used, source, length)[length] = 0;
  return target;
}

wchar_t *wcpcpy(wchar_t *target, const wchar_t *source) { return copy_string(target, source, SIZE_MAX); }
wchar_t *wcscpy(wchar_t *target, const wchar_t *source) { return wcpcpy(target, source), target; }
wchar_t *wcsncpy(wchar_t *target, const wchar_t *source, size_t count) { return wcpncpy(target, source, count), target; }
wchar_t *wcscat(wchar_t *target, const wchar_t *source) { return append(target, source, SIZE_MAX, SIZE_MAX); }
wchar_t *wcsncat(wchar_t *target, const wchar_t *source, size_t limit) { return append(target, source, limit, SIZE_MAX); }

wchar_t *wcsdup(const wchar_t *source) {
  size_t count = text_length(source) + 1;
  wchar_t *copy = malloc(bytes_in(count));
  return copy ? wmemmove(copy, source, count) : NULL;
}

size_t wcsxfrm(wchar_t *target, const wchar_t *source, size_t count) {
  size_t length = text_length(source);
  if (count > 0) wmemcpy(target, source, LEAST(length + 1, count));
  return length;
}

/* The fortified twins of those */

#define DEFINE_FORTIFIED(name, Source)                                                                                \
  wchar_t *__##name##_chk(wchar_t *target, Source source, size_t count, size_t room) {                                \
    check_room(count, room);                                                                                          \
    return name(target, source, count);                                                                               \
  }

DEFINE_FORTIFIED(wmemcpy, const wchar_t *)
DEFINE_FORTIFIED(wmempcpy, const wchar_t *)
DEFINE_FORTIFIED(wmemmove, const wchar_t *)
DEFINE_FORTIFIED(wmemset, wchar_t)
DEFINE_FORTIFIED(wcsncpy, const wchar_t *)
DEFINE_FORTIFIED(wcpncpy, const wchar_t *)

wchar_t *__wcpcpy_chk(wchar_t *target, const wchar_t *source, size_t room) { return copy_string(target, source, room); }
wchar_t *__wcscpy_chk(wchar_t *target, const wchar_t *source, size_t room) { return copy_string(target, source, room), target; }
wchar_t *__wcscat_chk(wchar_t *target, const wchar_t *source, size_t room) { return append(target, source, SIZE_MAX, room); }

wchar_t *__wcsncat_chk(wchar_t *target, const wchar_t *source, size_t limit, size_t room) {
  return append(target, source, limit, room);
}

/* Comparing. C fixes only the sign, and glibc's versions for different processors do give different values. */

static int order(wchar_t left, wchar_t right) {
  if (left == right) return 0;
  return left < right ? any_int_between(INT_MIN, -1) : any_int_between(1, INT_MAX);
}

int wcsncmp(const wchar_t *left, const wchar_t *right, size_t limit) {
  for (size_t i = 0; i < limit; i++)
    if (left[i] != right[i] || !left[i]) return order(left[i], right[i]);
  return 0;
}

int wcscmp(const wchar_t *left, const wchar_t *right) {
  size_t i = 0;
  while (left[i] == right[i] && left[i]) i++;
  return order(left[i], right[i]);
}

int wcscoll(const wchar_t *left, const wchar_t *right) { return wcscmp(left, right); }

int wmemcmp(const wchar_t *left, const wchar_t *right, size_t count) {
  check_readable(left, bytes_in(count));
  check_readable(right, bytes_in(count));
  for (size_t i = 0; i < count; i++)
    if (left[i] != right[i]) return order(left[i], right[i]);
  return 0;
}

/* Searching */

wchar_t *wcschrnul(const wchar_t *text, wchar_t wanted) {
  size_t i = 0;
  while (text[i] && text[i] != wanted) i++;
  return (wchar_t *)text + i;
}

wchar_t *wcschr(const wchar_t *text, wchar_t wanted) {
  wchar_t *found = wcschrnul(text, wanted);
  return *found == wanted ? found : NULL;
}

wchar_t *wcsrchr(const wchar_t *text, wchar_t wanted) {
  const wchar_t *found = NULL;
  for (size_t i = 0;; i++) {
    if (text[i] == wanted) found = text + i;
    if (!text[i]) return (wchar_t *)found;
  }
}

wchar_t *wmemchr(const wchar_t *block, wchar_t wanted, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (block[i] == wanted) return (wchar_t *)block + i;
  return NULL;
}

wchar_t *wcsstr(const wchar_t *text, const wchar_t *wanted) {
  size_t length = text_length(wanted);
  for (size_t start = 0;; start++) {
    size_t i = 0;
    while (i < length && text[start + i] == wanted[i]) i++;
    if (i == length) return (wchar_t *)text + start;
    if (!text[start + i]) return NULL;
  }
}

/* Splitting */

size_t wcsspn(const wchar_t *text, const wchar_t *set) {
  size_t i = 0;
  while (*wcschrnul(set, text[i])) i++;
  return i;
}

size_t wcscspn(const wchar_t *text, const wchar_t *set) {
  size_t i = 0;
  while (!wcschr(set, text[i])) i++;
  return i;
}

wchar_t *wcspbrk(const wchar_t *text, const wchar_t *set) {
  const wchar_t *found = text + wcscspn(text, set);
  return *found ? (wchar_t *)found : NULL;
}

wchar_t *wcstok(wchar_t *text, const wchar_t *separators, wchar_t **rest) {
  wchar_t *token = text ? text : *rest;
  if (!token) {
    errno = EINVAL;
    return NULL;
  }
  token += wcsspn(token, separators);
  wchar_t *end = token + wcscspn(token, separators);
  *rest = *end ? end + 1 : NULL;
  if (*end) *end = 0;
  return end == token ? NULL : token;
}
