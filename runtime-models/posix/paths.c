/* Functions that give a path. Those that ask the file system give any. */
#include "system.h"

/* Leaves room for the terminator. */
static size_t any_path_length(size_t size) { return any_size_between(1, smaller(size, PTRDIFF_MAX) - 1); }

static char *write_absolute_path(char *buffer, size_t length) {
  write_any_string(buffer, length);
  buffer[0] = '/';
  return buffer;
}

static char *new_absolute_path(size_t length, size_t size) {
  char *buffer = malloc(size);
  return buffer ? write_absolute_path(buffer, length) : NULL;
}

static char *current_folder(char *buffer, size_t size) {
  if (buffer && size == 0) return null_with(EINVAL);
  if (size == 1) return null_with(ERANGE);
  if (system_fails()) return NULL;
  size_t length = any_path_length(size == 0 ? PTRDIFF_MAX : size);
  return buffer ? write_absolute_path(buffer, length) : new_absolute_path(length, size == 0 ? length + 1 : size);
}

char *getcwd(char *buffer, size_t size) { return current_folder(buffer, size); }
char *get_current_dir_name(void) { return current_folder(NULL, 0); }

char *__getcwd_chk(char *buffer, size_t size, size_t capacity) {
  check_capacity(size, capacity);
  return current_folder(buffer, size);
}

/* Where it fails, glibc may leave the part that it resolved in the buffer. */
static char *resolve(const char *path, char *buffer) {
  if (!path) return null_with(EINVAL);
  check_string(path);
  size_t length = any_path_length(buffer ? LINUX_PATH_MAX : PTRDIFF_MAX);
  if (!system_fails()) return buffer ? write_absolute_path(buffer, length) : new_absolute_path(length, length + 1);
  if (buffer && __kinduct_any_bool()) write_absolute_path(buffer, length);
  return NULL;
}

char *realpath(const char *path, char *buffer) { return resolve(path, buffer); }
char *canonicalize_file_name(const char *path) { return resolve(path, NULL); }

char *__realpath_chk(const char *path, char *buffer, size_t capacity) {
  check_capacity(LINUX_PATH_MAX, capacity);
  return resolve(path, buffer);
}

/* The result has no terminator. */
static ssize_t read_link(const char *path, char *buffer, size_t size) {
  check_string(path);
  if (size == 0) return fail_with(EINVAL);
  if (system_fails()) return -1;
  size_t length = any_size_between(1, smaller(size, LINUX_PATH_MAX - 1));
  __kinduct_havoc(buffer, length);
  return (ssize_t)length;
}

ssize_t readlink(const char *path, char *buffer, size_t size) { return read_link(path, buffer, size); }

ssize_t readlinkat(int folder, const char *path, char *buffer, size_t size) {
  (void)folder;
  return read_link(path, buffer, size);
}

ssize_t __readlink_chk(const char *path, char *buffer, size_t size, size_t capacity) {
  check_capacity(size, capacity);
  return read_link(path, buffer, size);
}

ssize_t __readlinkat_chk(int folder, const char *path, char *buffer, size_t size, size_t capacity) {
  (void)folder;
  check_capacity(size, capacity);
  return read_link(path, buffer, size);
}

enum { PLACEHOLDERS = 6 };

/* Replaces the XXXXXX before the suffix with letters and digits. */
static _Bool fill_template(char *pattern, int suffix) {
  size_t length = length_of(pattern);
  _Bool is_valid = suffix >= 0 && length >= (size_t)suffix + PLACEHOLDERS;
  char *part = is_valid ? pattern + (length - (size_t)suffix - PLACEHOLDERS) : pattern;
  for (int i = 0; i < PLACEHOLDERS; i++) is_valid = is_valid && part[i] == 'X';
  if (!is_valid) {
    errno = EINVAL;
    return 0;
  }
  for (int i = 0; i < PLACEHOLDERS; i++) {
    unsigned char c = __kinduct_any_byte();
    part[i] = (char)(IS_UPPER(c) | IS_LOWER(c) | IS_DIGIT(c) ? c : 'a');
  }
  return 1;
}

static int open_temporary(char *pattern, int suffix) { return fill_template(pattern, suffix) ? new_descriptor() : -1; }

int mkstemp(char *pattern) { return open_temporary(pattern, 0); }
int mkstemps(char *pattern, int suffix) { return open_temporary(pattern, suffix); }

int mkostemp(char *pattern, int flags) {
  (void)flags;
  return open_temporary(pattern, 0);
}

int mkstemp64(char *pattern) { return mkstemp(pattern); }
int mkstemps64(char *pattern, int suffix) { return mkstemps(pattern, suffix); }
int mkostemp64(char *pattern, int flags) { return mkostemp(pattern, flags); }

char *mkdtemp(char *pattern) { return fill_template(pattern, 0) && !system_fails() ? pattern : NULL; }

/* GNU's, which <string.h> declares. <libgen.h> renames the call to POSIX's, below. */
char *basename(const char *path) {
  size_t start = 0;
  for (size_t i = 0; path[i]; i++)
    if (path[i] == '/') start = i + 1;
  return (char *)path + start;
}

/* Where the run of slashes, or of other characters, starts that ends at `end`. */
static size_t start_of_run(const char *path, size_t end, _Bool of_slashes) {
  while (end > 0 && (path[end - 1] == '/') == of_slashes) end--;
  return end;
}

char *__xpg_basename(char *path) {
  if (!path || !path[0]) return ".";
  size_t length = length_of(path), end = start_of_run(path, length, 1);
  if (end == 0) return path + length - 1;
  if (end < length) path[end] = 0;
  return path + start_of_run(path, end, 0);
}

char *dirname(char *path) {
  if (!path) return ".";
  size_t length = length_of(path), name_end = start_of_run(path, length, 1);
  size_t slashes_end = name_end == 0 ? length : start_of_run(path, name_end, 0);
  if (slashes_end == 0) return ".";
  size_t end = start_of_run(path, slashes_end, 1);
  /* POSIX lets exactly two leading slashes mean something else than the root. */
  if (end == 0) end = slashes_end == 2 ? 2 : 1;
  path[end] = 0;
  return path;
}

int fnmatch(const char *pattern, const char *name, int flags) {
  (void)flags;
  __kinduct_note("fnmatch may find that any name matches, or that it does not.");
  check_string(pattern);
  check_string(name);
  return __kinduct_any_bool();
}
