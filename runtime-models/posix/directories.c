/* A directory is a heap block, so that a use after closedir and a forgotten one are ordinary memory failures. It has any
   number of entries, with any names. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

typedef struct {
  int descriptor;
  /* Makes a loop over the entries end. */
  size_t entries_left;
  union {
    DirectoryEntry entry;
    LargeDirectoryEntry large_entry;
  };
} DIR;

static DIR *open_directory(int descriptor) {
  if (descriptor_fails(descriptor)) return NULL;
  DIR *directory = __kinduct_allocate(sizeof *directory);
  directory->descriptor = descriptor;
  directory->entries_left = __kinduct_any_size();
  return directory;
}

DIR *opendir(const char *path) {
  check_string(path);
  return open_directory(any_descriptor());
}

DIR *fdopendir(int descriptor) { return open_directory(descriptor); }

int closedir(DIR *directory) {
  if (!directory) return fail_with(EINVAL);
  __kinduct_release(directory);
  return any_status();
}

int dirfd(DIR *directory) { return directory->descriptor; }

void rewinddir(DIR *directory) { directory->entries_left = __kinduct_any_size(); }

static _Bool has_entry(DIR *directory) {
  __kinduct_note("A directory has any number of entries, with any names.");
  if (directory->entries_left == 0 || system_fails()) return 0;
  directory->entries_left--;
  return 1;
}

#define DEFINE_READ(function, Entry, member)                                                                          \
  Entry *function(DIR *directory) {                                                                                   \
    if (!has_entry(directory)) return NULL;                                                                           \
    Entry *entry = &directory->member;                                                                                \
    __kinduct_havoc(entry, sizeof *entry);                                                                            \
    __kinduct_assume((entry->name[0] != 0) & (entry->name[0] != '/') & (entry->type < 16));                           \
    entry->name[LINUX_NAME_MAX] = 0;                                                                                  \
    return entry;                                                                                                     \
  }

DEFINE_READ(readdir, DirectoryEntry, entry)
DEFINE_READ(readdir64, LargeDirectoryEntry, large_entry)

long telldir(DIR *directory) {
  check_readable(directory, sizeof *directory);
  return (long)__kinduct_any_long_long();
}

void seekdir(DIR *directory, long position) {
  (void)position;
  rewinddir(directory);
}

typedef int (*Comparison)(const void *, const void *);

void qsort(void *elements, size_t count, size_t size, Comparison compare);
int strcoll(const char *first, const char *second);

/* Each entry is a block that ends with its name. */
#define DEFINE_SCAN(suffix, Entry)                                                                                    \
  int scandir##suffix(const char *path, Entry ***result, int (*keeps)(const Entry *), Comparison compare) {           \
    DIR *directory = opendir(path);                                                                                   \
    if (!directory) return -1;                                                                                        \
    __kinduct_assume(directory->entries_left <= INT_MAX / sizeof(Entry *));                                           \
    Entry **list = __kinduct_allocate(directory->entries_left * sizeof *list), *entry;                                \
    int count = 0;                                                                                                    \
    while ((entry = readdir##suffix(directory))) {                                                                    \
      if (keeps && !keeps(entry)) continue;                                                                           \
      size_t size = offsetof(Entry, name) + any_size_between(2, sizeof entry->name);                                  \
      __kinduct_assume(((char *)entry)[size - 1] == 0);                                                               \
      list[count++] = __builtin_memcpy(__kinduct_allocate(size), entry, size);                                        \
    }                                                                                                                 \
    _Bool fails = directory->entries_left > 0;                                                                        \
    __kinduct_release(directory);                                                                                     \
    while (fails && count > 0) __kinduct_release(list[--count]);                                                      \
    if (count == 0) __kinduct_release(list);                                                                          \
    if (fails) return -1;                                                                                             \
    if (compare && count > 0) qsort(list, (size_t)count, sizeof *list, compare);                                      \
    *result = count > 0 ? list : NULL;                                                                                \
    return count;                                                                                                     \
  }                                                                                                                   \
  int alphasort##suffix(const Entry **first, const Entry **second) { return strcoll((*first)->name, (*second)->name); }

DEFINE_SCAN(, DirectoryEntry)
DEFINE_SCAN(64, LargeDirectoryEntry)

#endif
