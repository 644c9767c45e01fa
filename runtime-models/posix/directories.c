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

#endif
