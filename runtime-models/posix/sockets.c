/* Sockets, which have no contents and any peer. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

/* Only the family must have been written: addresses have padding, and a path ends at its terminator. */
static void check_address(const void *address, uint32_t size) {
  check_readable(address, size);
  __kinduct_check_written(address, smaller(size, sizeof(short)));
}

static void note_answer(void) {
  __kinduct_note("A socket's address or option is any bytes, which count as written to the end of their buffer.");
}

/* The size becomes that of the whole address, even where less of it fits. */
static void give_address(void *address, uint32_t *size) {
  if (!address) return;
  note_answer();
  uint32_t whole = (uint32_t)any_int_between(0, LARGEST_ADDRESS_SIZE);
  __kinduct_havoc(address, smaller(*size, LARGEST_ADDRESS_SIZE));
  *size = whole;
}

int socket(int family, int type, int protocol) {
  (void)family, (void)type, (void)protocol;
  return new_descriptor();
}

int socketpair(int family, int type, int protocol, int pair[2]) {
  (void)family, (void)type, (void)protocol;
  return new_descriptor_pair(pair);
}

int bind(int descriptor, const void *address, uint32_t size) {
  check_address(address, size);
  return status_of_descriptor(descriptor);
}

int connect(int descriptor, const void *address, uint32_t size) { return bind(descriptor, address, size); }

int listen(int descriptor, int choice) {
  (void)choice;
  return status_of_descriptor(descriptor);
}

int shutdown(int descriptor, int choice) { return listen(descriptor, choice); }

static int accept_peer(int descriptor, void *address, uint32_t *size) {
  if (descriptor_fails(descriptor)) return -1;
  give_address(address, size);
  int peer = any_descriptor();
  __kinduct_assume(peer != descriptor);
  return peer;
}

int accept(int descriptor, void *address, uint32_t *size) { return accept_peer(descriptor, address, size); }

int accept4(int descriptor, void *address, uint32_t *size, int flags) {
  (void)flags;
  return accept_peer(descriptor, address, size);
}

int getsockname(int descriptor, void *address, uint32_t *size) {
  check_readable(address, *size);
  if (descriptor_fails(descriptor)) return -1;
  give_address(address, size);
  return 0;
}

int getpeername(int descriptor, void *address, uint32_t *size) { return getsockname(descriptor, address, size); }

int setsockopt(int descriptor, int level, int option, const void *value, uint32_t size) {
  (void)level, (void)option;
  check_readable(value, size);
  return status_of_descriptor(descriptor);
}

int getsockopt(int descriptor, int level, int option, void *value, uint32_t *size) {
  (void)level, (void)option;
  if (descriptor_fails(descriptor)) return -1;
  note_answer();
  __kinduct_havoc(value, *size);
  *size = (uint32_t)any_size_between(0, *size);
  return 0;
}

int __setsockopt64(int descriptor, int level, int option, const void *value, uint32_t size) {
  return setsockopt(descriptor, level, option, value, size);
}

int __getsockopt64(int descriptor, int level, int option, void *value, uint32_t *size) {
  return getsockopt(descriptor, level, option, value, size);
}

ssize_t send(int descriptor, const void *buffer, size_t size, int flags) {
  (void)flags;
  return send_bytes(descriptor, buffer, size);
}

ssize_t sendto(int descriptor, const void *buffer, size_t size, int flags, const void *address, uint32_t address_size) {
  (void)flags;
  if (address) check_address(address, address_size);
  return send_bytes(descriptor, buffer, size);
}

ssize_t sendmsg(int descriptor, const Message *message, int flags) {
  (void)flags;
  if (message->address) check_address(message->address, message->address_size);
  check_readable(message->control, message->control_size);
  return send_gathered(descriptor, message->parts, message->part_count);
}

/* MSG_TRUNC asks for the length of the whole datagram, which may be more than was stored. */
static ssize_t reported_size(ssize_t stored, int flags) {
  return flags & LINUX_MSG_TRUNC ? (ssize_t)any_size_between((size_t)stored, PTRDIFF_MAX) : stored;
}

static ssize_t receive_from(int descriptor, void *buffer, size_t size, int flags, void *address, uint32_t *address_size) {
  ssize_t count = receive_bytes(descriptor, buffer, size);
  if (count < 0) return -1;
  give_address(address, address_size);
  return reported_size(count, flags);
}

ssize_t recv(int descriptor, void *buffer, size_t size, int flags) {
  return receive_from(descriptor, buffer, size, flags, NULL, NULL);
}

ssize_t recvfrom(int descriptor, void *buffer, size_t size, int flags, void *address, uint32_t *address_size) {
  return receive_from(descriptor, buffer, size, flags, address, address_size);
}

ssize_t __recv_chk(int descriptor, void *buffer, size_t size, size_t capacity, int flags) {
  check_capacity(size, capacity);
  return receive_from(descriptor, buffer, size, flags, NULL, NULL);
}

ssize_t __recvfrom_chk(int descriptor, void *buffer, size_t size, size_t capacity, int flags, void *address,
                       uint32_t *address_size) {
  check_capacity(size, capacity);
  return receive_from(descriptor, buffer, size, flags, address, address_size);
}

ssize_t recvmsg(int descriptor, Message *message, int flags) {
  ssize_t count = receive_scattered(descriptor, message->parts, message->part_count);
  if (count < 0) return -1;
  give_address(message->address, &message->address_size);
  message->control_size = message->control ? any_size_between(0, message->control_size) : 0;
  if (message->control_size > 0) __kinduct_havoc(message->control, message->control_size);
  message->flags = __kinduct_any_int();
  return reported_size(count, flags);
}

ssize_t __sendmsg64(int descriptor, const Message *message, int flags) { return sendmsg(descriptor, message, flags); }
ssize_t __recvmsg64(int descriptor, Message *message, int flags) { return recvmsg(descriptor, message, flags); }

#endif
