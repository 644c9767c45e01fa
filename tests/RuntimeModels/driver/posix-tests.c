/* The POSIX models that are exact, beside glibc. */
#include <arpa/inet.h>
#include <libgen.h>
#include <signal.h>
#include <stddef.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "driver.h"

static void compare_paths(void) {
  const char *path = random_text(0, "ab//.", 6);
  describe("\"%s\"", path);
  EXPECT(strcmp(MODEL(dirname)(guarded_text(1, path)), dirname(guarded_text(2, path))) == 0);
  EXPECT(strcmp(MODEL(__xpg_basename)(guarded_text(1, path)), __xpg_basename(guarded_text(2, path))) == 0);
}

static void compare_suboptions(void) {
  static char *const names[] = {"a", "ab", NULL};
  const char *text = random_text(0, "ab=,", 7);
  describe("\"%s\"", text);
  char *ours = guarded_text(1, text), *our_rest = ours, *our_value = NULL;
  char *theirs = guarded_text(2, text), *their_rest = theirs, *their_value = NULL;
  EXPECT(MODEL(getsubopt)(&our_rest, names, &our_value) == getsubopt(&their_rest, names, &their_value));
  EXPECT(our_rest - ours == their_rest - theirs && memcmp(ours, theirs, strlen(text)) == 0);
  EXPECT(their_value ? our_value - ours == their_value - theirs : !our_value);
}

static void compare_addresses(void) {
  static const char *const parts[] = {"0", "1", "25", "255", "256", "01", "", "199", "1.1", "x"};
  char text[32], ours[16], theirs[16];
  sprintf(text, "%s.%s.%s.%s", PICK(parts), PICK(parts), PICK(parts), PICK(parts));
  describe("\"%s\"", text);
  struct in_addr our_address = {0}, address = {0};
  EXPECT(MODEL(inet_pton)(AF_INET, text, &our_address) == inet_pton(AF_INET, text, &address));
  EXPECT(our_address.s_addr == address.s_addr && strcmp(MODEL(inet_ntoa)(address), inet_ntoa(address)) == 0);
  socklen_t size = (socklen_t)below(sizeof ours + 1);
  EXPECT(!MODEL(inet_ntop)(AF_INET, &address, ours, size) == !inet_ntop(AF_INET, &address, theirs, size));
}

static void compare_signal_sets(void) {
  sigset_t ours = {0}, theirs = {0};
  int number = (int)below(68) - 1, other = (int)below(68) - 1;
  describe("signals %d and %d", number, other);
  if (below(2)) EXPECT(MODEL(sigfillset)(&ours) == sigfillset(&theirs));
  EXPECT(MODEL(sigaddset)(&ours, number) == sigaddset(&theirs, number));
  EXPECT(MODEL(sigdelset)(&ours, other) == sigdelset(&theirs, other));
  EXPECT(MODEL(sigismember)(&ours, number) == sigismember(&theirs, number) && memcmp(&ours, &theirs, sizeof ours) == 0);
}

static void compare_devices(void) {
  uint64_t device = random_bits();
  describe("device %lx", device);
  EXPECT_SAME(gnu_dev_major, device);
  EXPECT_SAME(gnu_dev_minor, device);
  EXPECT_SAME(gnu_dev_makedev, (unsigned)device, (unsigned)(device >> 32));
  struct termios ours = {device, device >> 8, device >> 16, device >> 24}, theirs = ours;
  MODEL(cfmakeraw)(&ours);
  cfmakeraw(&theirs);
  EXPECT(memcmp(&ours, &theirs, offsetof(struct termios, c_line)) == 0);
}

void test_posix(void) {
  for (int round = 0; round < 20000; round++) {
    compare_paths();
    compare_suboptions();
    compare_addresses();
    compare_signal_sets();
    compare_devices();
  }
}
