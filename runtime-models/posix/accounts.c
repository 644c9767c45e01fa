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

static GroupEntry *any_group(uint32_t group) {
  static GroupEntry entry;
  if (finds_nothing()) return NULL;
  __kinduct_note("All the members of a group have the same name.");
  size_t count = any_size_between(0, PTRDIFF_MAX / sizeof(char *) - 1);
  char **members = __kinduct_allocate_static((count + 1) * sizeof *members);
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

#endif
