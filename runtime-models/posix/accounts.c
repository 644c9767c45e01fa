/* Users and groups. A look-up fails, finds nothing, or finds any entry, which the next one overwrites. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

static _Bool finds_nothing(void) { return system_fails() || __kinduct_any_bool(); }

static char *any_field(void) {
  __kinduct_note("A user or a group has any strings, which stay valid after the next look-up.");
  return any_library_string(LONGEST_STRING);
}

static UserEntry *any_user(uint32_t user) {
  static UserEntry entry;
  if (finds_nothing()) return NULL;
  entry = (UserEntry){any_field(), any_field(), user, (uint32_t)__kinduct_any_int(), any_field(), any_field(), any_field()};
  return &entry;
}

UserEntry *getpwuid(uint32_t user) { return any_user(user); }

UserEntry *getpwnam(const char *name) {
  check_string(name);
  return any_user((uint32_t)__kinduct_any_int());
}

/* The strings lie anywhere in the part of the buffer that is used. */
static int any_user_in(uint32_t user, UserEntry *entry, char *buffer, size_t size, UserEntry **result) {
  *result = NULL;
  if (size == 0) return errno = ERANGE;
  size_t last = any_size_between(0, smaller(size, PTRDIFF_MAX) - 1);
  write_any_string(buffer, last);
  __kinduct_havoc(entry, sizeof *entry);
  if (system_fails()) return errno;
  if (__kinduct_any_bool()) return 0;
  entry->user = user;
  entry->name = buffer + any_size_between(0, last);
  entry->password = buffer + any_size_between(0, last);
  entry->full_name = buffer + any_size_between(0, last);
  entry->home = buffer + any_size_between(0, last);
  entry->shell = buffer + any_size_between(0, last);
  *result = entry;
  return 0;
}

int getpwuid_r(uint32_t user, UserEntry *entry, char *buffer, size_t size, UserEntry **result) {
  return any_user_in(user, entry, buffer, size, result);
}

int getpwnam_r(const char *name, UserEntry *entry, char *buffer, size_t size, UserEntry **result) {
  check_string(name);
  return any_user_in((uint32_t)__kinduct_any_int(), entry, buffer, size, result);
}

static GroupEntry *any_group(uint32_t group) {
  static GroupEntry entry;
  if (finds_nothing()) return NULL;
  __kinduct_note("All the members of a group have the same name.");
  size_t count = any_size_between(0, PTRDIFF_MAX / sizeof(char *) - 1);
  char **members = __kinduct_allocate_static((count + 1) * sizeof *members);
  __kinduct_align(members, _Alignof(char *));
  __kinduct_fill_pointers(members, count * sizeof *members, any_field());
  members[count] = NULL;
  entry = (GroupEntry){any_field(), any_field(), group, members};
  return &entry;
}

GroupEntry *getgrgid(uint32_t group) { return any_group(group); }

GroupEntry *getgrnam(const char *name) {
  check_string(name);
  return any_group((uint32_t)__kinduct_any_int());
}

char *getlogin(void) { return system_fails() ? NULL : any_library_string(LINUX_NAME_MAX); }

int getlogin_r(char *buffer, size_t size) { return give_name(buffer, size, LINUX_NAME_MAX); }

int __getlogin_r_chk(char *buffer, size_t size, size_t capacity) {
  check_capacity(size, capacity);
  return getlogin_r(buffer, size);
}

#endif
