/* Network addresses as text, and the resolver. Only dotted decimal is exact. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

const struct {
  _Alignas(uint32_t) unsigned char bytes[16];
} in6addr_any = {{0}}, in6addr_loopback = {{[15] = 1}};

/* Four numbers up to 255, without leading zeros. */
static _Bool parse_dotted(const char *text, uint32_t *address) {
  uint32_t parts = 0, part = 0, dots = 0, digits = 0;
  for (size_t i = 0; text[i]; i++) {
    if (text[i] == '.' && digits > 0 && dots < 3) {
      parts = parts << 8 | part;
      dots++;
      part = digits = 0;
      continue;
    }
    if (!IS_DIGIT(text[i]) || (digits > 0 && part == 0)) return 0;
    part = 10 * part + (uint32_t)(text[i] - '0');
    digits++;
    if (part > 255) return 0;
  }
  if (dots < 3 || digits == 0) return 0;
  *address = __builtin_bswap32(parts << 8 | part);
  return 1;
}

static int parse_any(const char *text, void *address, size_t size) {
  __kinduct_note("An address in another form than dotted decimal may be refused, or mean anything.");
  check_string(text);
  if (__kinduct_any_bool()) return 0;
  __kinduct_havoc(address, size);
  return 1;
}

int inet_pton(int family, const char *text, void *address) {
  if (family == LINUX_AF_INET6) return parse_any(text, address, 16);
  return family == LINUX_AF_INET ? parse_dotted(text, address) : fail_with(LINUX_EAFNOSUPPORT);
}

/* Octal, hexadecimal and fewer parts are allowed too, but the first character is a digit. */
static int parse_lenient(const char *text, uint32_t *address) {
  return IS_DIGIT(text[0]) && (parse_dotted(text, address) || parse_any(text, address, sizeof *address));
}

int inet_aton(const char *text, uint32_t *address) {
  uint32_t ignored;
  return parse_lenient(text, address ? address : &ignored);
}

uint32_t inet_addr(const char *text) {
  uint32_t address;
  return parse_lenient(text, &address) ? address : UINT32_MAX;
}

static size_t digits_of(unsigned char part) { return 1u + (part >= 10) + (part >= 100); }

static size_t put_part(char *text, size_t at, unsigned char part, char after) {
  if (part >= 100) text[at++] = (char)('0' + part / 100);
  if (part >= 10) text[at++] = (char)('0' + part / 10 % 10);
  text[at++] = (char)('0' + part % 10);
  text[at++] = after;
  return at;
}

static char *put_dotted(char *text, const unsigned char parts[4]) {
  size_t at = put_part(text, 0, parts[0], '.');
  at = put_part(text, at, parts[1], '.');
  at = put_part(text, at, parts[2], '.');
  put_part(text, at, parts[3], 0);
  return text;
}

char *inet_ntoa(uint32_t address) {
  static char text[LINUX_INET_ADDRSTRLEN];
  return put_dotted(text, (const unsigned char *)&address);
}

const char *inet_ntop(int family, const unsigned char *address, char *text, uint32_t size) {
  if (family == LINUX_AF_INET) {
    size_t needed = 4 + digits_of(address[0]) + digits_of(address[1]) + digits_of(address[2]) + digits_of(address[3]);
    return needed > size ? null_with(LINUX_ENOSPC) : put_dotted(text, address);
  }
  if (family != LINUX_AF_INET6) return null_with(LINUX_EAFNOSUPPORT);
  check_input(address, 16);
  size_t length = any_size_between(2, LINUX_INET6_ADDRSTRLEN - 1);
  if (length >= size) return null_with(LINUX_ENOSPC);
  write_any_string(text, length);
  return text;
}

/* Zero, or one of the EAI_ codes. */
static int resolver_status(void) {
  if (system_fails()) return LINUX_EAI_SYSTEM;
  return any_int_between(LINUX_EAI_OVERFLOW, 0);
}

static int hinted(int hint) { return hint != 0 ? hint : any_int_between(0, 255); }

/* One block, as in glibc, with the address behind the entry. */
static AddressInfo *new_entry(const AddressInfo *hints, AddressInfo *next) {
  int family = hints && hints->family != 0 ? hints->family : __kinduct_any_bool() ? LINUX_AF_INET : LINUX_AF_INET6;
  uint32_t size = family == LINUX_AF_INET ? INET_ADDRESS_SIZE : INET6_ADDRESS_SIZE;
  AddressInfo *entry = __kinduct_allocate(sizeof *entry + size);
  __kinduct_havoc(entry + 1, size);
  *(unsigned short *)(entry + 1) = (unsigned short)family;
  entry->flags = __kinduct_any_int();
  entry->family = family;
  entry->type = hinted(hints ? hints->type : 0);
  entry->protocol = hinted(hints ? hints->protocol : 0);
  entry->address_size = size;
  entry->address = entry + 1;
  entry->canonical_name = NULL;
  entry->next = next;
  return entry;
}

int getaddrinfo(const char *host, const char *service, const AddressInfo *hints, AddressInfo **result) {
  __kinduct_note("getaddrinfo fails, or gives any number of addresses.");
  if (!host && !service) return LINUX_EAI_NONAME;
  if (host) check_string(host);
  if (service) check_string(service);
  int status = resolver_status();
  if (status != 0) return status;
  AddressInfo *rest = NULL;
  for (size_t more = __kinduct_any_size(); more > 0; more--) rest = new_entry(hints, rest);
  AddressInfo *first = new_entry(hints, rest);
  if (hints && hints->flags & LINUX_AI_CANONNAME) first->canonical_name = any_library_string(LONGEST_STRING);
  *result = first;
  return 0;
}

void freeaddrinfo(AddressInfo *entry) {
  while (entry) {
    AddressInfo *next = entry->next;
    __kinduct_release(entry);
    entry = next;
  }
}

int getnameinfo(const void *address, uint32_t size, char *host, uint32_t host_size, char *service, uint32_t service_size,
                int flags) {
  (void)flags;
  /* The size that accept reports may be above that of its buffer, and no more than the family's own is read. */
  check_readable(address, smaller(size, INET_ADDRESS_SIZE));
  int status = resolver_status();
  if (status != 0) return status;
  if (host && host_size > 0) write_any_string(host, any_size_between(0, host_size - 1));
  if (service && service_size > 0) write_any_string(service, any_size_between(0, service_size - 1));
  return 0;
}

#endif
