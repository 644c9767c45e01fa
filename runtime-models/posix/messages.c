/* The texts of error numbers and signals, and message catalogues. */
#include "system.h"

/* Far above glibc's longest, to leave room for translations. */
enum { LONGEST_MESSAGE = 255 };

static char *any_message(int code) {
  (void)code;
  __kinduct_note("The text of an error or a signal is any string of at most 255 characters.");
  return any_library_string(LONGEST_MESSAGE);
}

char *strsignal(int code) { return any_message(code); }
const char *gai_strerror(int code) { return any_message(code); }
const char *hstrerror(int code) { return any_message(code); }

/* Returns whether the whole text fits. */
static _Bool write_message(char *buffer, size_t size) {
  size_t length = any_size_between(1, LONGEST_MESSAGE);
  if (size > 0) write_any_string(buffer, smaller(length, size - 1));
  return length < size;
}

/* GNU's, which may leave the buffer alone. The headers rename POSIX's. */
char *strerror_r(int code, char *buffer, size_t size) {
  if (__kinduct_any_bool()) return any_message(code);
  write_message(buffer, size);
  return buffer;
}

int __xpg_strerror_r(int code, char *buffer, size_t size) {
  _Bool fits = write_message(buffer, size);
  /* Above ERANGE, the numbers have gaps. */
  if (!IN_RANGE(code, 0, ERANGE) && __kinduct_any_bool()) return EINVAL;
  return fits ? 0 : ERANGE;
}

size_t regerror(int code, const void *pattern, char *buffer, size_t size) {
  (void)code, (void)pattern;
  size_t length = any_size_between(1, LONGEST_MESSAGE);
  if (size > 0) write_any_string(buffer, smaller(length, size - 1));
  return length + 1;
}

void psignal(int code, const char *prefix) {
  (void)code;
  if (prefix) check_string(prefix);
  (void)system_fails();
}

static char *translate(const char *message) {
  __kinduct_note("gettext finds no translations.");
  if (message) check_string(message);
  return (char *)message;
}

char *gettext(const char *message) { return translate(message); }
char *ngettext(const char *one, const char *many, unsigned long count) { return translate(count == 1 ? one : many); }

char *dgettext(const char *domain, const char *message) {
  if (domain) check_string(domain);
  return translate(message);
}

char *dcgettext(const char *domain, const char *message, int category) {
  (void)category;
  if (domain) check_string(domain);
  return translate(message);
}

static char *setting(const char *value) {
  if (value) check_string(value);
  return system_fails() ? NULL : any_library_string(LONGEST_STRING);
}

char *textdomain(const char *domain) { return setting(domain); }

char *bindtextdomain(const char *domain, const char *value) {
  if (domain) check_string(domain);
  return setting(value);
}

char *bind_textdomain_codeset(const char *domain, const char *value) { return bindtextdomain(domain, value); }

char *nl_langinfo(int item) {
  (void)item;
  __kinduct_note("nl_langinfo returns any string.");
  return any_library_string(LONGEST_STRING);
}
