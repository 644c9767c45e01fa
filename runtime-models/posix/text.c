/* The less common string functions of POSIX, glibc, the BSDs and the bare-metal libraries. All are exact. */
#include "system.h"

void swab(const void *source, void *target, ssize_t size) {
  const char *from = source;
  char *to = target;
  if (size > 1) __kinduct_check_apart(target, (size_t)size & ~(size_t)1, source, (size_t)size & ~(size_t)1);
  for (ssize_t i = 1; i < size; i += 2) {
    char first = from[i - 1];
    to[i - 1] = from[i];
    to[i] = first;
  }
}

char *strlwr(char *text) {
  for (size_t i = 0; text[i]; i++) text[i] = (char)fold_case((unsigned char)text[i]);
  return text;
}

char *strupr(char *text) {
  for (size_t i = 0; text[i]; i++) text[i] = (char)(IS_LOWER(text[i]) ? text[i] - 'a' + 'A' : text[i]);
  return text;
}

char *strnstr(const char *text, const char *part, size_t limit) {
  for (size_t start = 0;; start++) {
    size_t length = 0;
    while (part[length] && length < limit - start && text[start + length] == part[length]) length++;
    if (!part[length]) return (char *)text + start;
    if (start == limit || !text[start]) return NULL;
  }
}

int timingsafe_bcmp(const void *first, const void *second, size_t size) {
  int difference = 0;
  for (size_t i = 0; i < size; i++) difference |= ((const unsigned char *)first)[i] ^ ((const unsigned char *)second)[i];
  return difference != 0;
}

int flsll(long long value) { return 64 - __builtin_clzg((unsigned long long)value, 64); }
int flsl(long value) { return flsll((long long)(unsigned long)value); }
int fls(int value) { return flsll((unsigned)value); }

/* For a base out of range, newlib returns NULL and avr-libc the empty string. */
static char *write_number(unsigned value, _Bool is_negative, char *text, int base) {
  if (!IN_RANGE(base, 2, 36)) {
    text[0] = 0;
    return __kinduct_any_bool() ? text : NULL;
  }
  size_t length = 1u + is_negative;
  for (unsigned rest = value; rest >= (unsigned)base; rest /= (unsigned)base) length++;
  text[length] = 0;
  for (; length > is_negative; value /= (unsigned)base) {
    unsigned digit = value % (unsigned)base;
    text[--length] = (char)(digit < 10 ? '0' + digit : 'a' + digit - 10);
  }
  if (is_negative) text[0] = '-';
  return text;
}

char *utoa(unsigned value, char *text, int base) { return write_number(value, 0, text, base); }

char *itoa(int value, char *text, int base) {
  _Bool is_negative = base == 10 && value < 0;
  return write_number(is_negative ? -(unsigned)value : (unsigned)value, is_negative, text, base);
}

static _Bool is_named(const char *text, size_t length, const char *name) {
  size_t i = 0;
  while (i < length && text[i] == name[i]) i++;
  return i == length && name[i] == 0;
}

int getsubopt(char **rest, char *const *names, char **value) {
  char *text = *rest;
  if (!text[0]) return -1;
  size_t name_end = 0;
  while (text[name_end] && text[name_end] != ',' && text[name_end] != '=') name_end++;
  size_t end = name_end;
  while (text[end] && text[end] != ',') end++;
  int index = 0;
  while (names[index] && !is_named(text, name_end, names[index])) index++;
  if (!names[index]) *value = text;
  else *value = name_end < end ? text + name_end + 1 : NULL;
  if (text[end]) text[end++] = 0;
  *rest = text + end;
  return names[index] ? index : -1;
}
