/* <termios.h>. A terminal keeps no settings: each query gives any. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

int tcgetattr(int descriptor, Terminal *settings) {
  if (descriptor_fails(descriptor)) return -1;
  __kinduct_havoc(settings, sizeof *settings);
  return 0;
}

int tcsetattr(int descriptor, int when, const Terminal *settings) {
  (void)when;
  check_readable(settings, sizeof *settings);
  __kinduct_check_written(settings, offsetof(Terminal, line));
  return status_of_descriptor(descriptor);
}

void cfmakeraw(Terminal *settings) {
  settings->input &= ~(unsigned)(LINUX_IGNBRK | LINUX_BRKINT | LINUX_PARMRK | LINUX_ISTRIP);
  settings->input &= ~(unsigned)(LINUX_INLCR | LINUX_IGNCR | LINUX_ICRNL | LINUX_IXON);
  settings->output &= ~(unsigned)LINUX_OPOST;
  settings->local &= ~(unsigned)(LINUX_ECHO | LINUX_ECHONL | LINUX_ICANON | LINUX_ISIG | LINUX_IEXTEN);
  settings->control = (settings->control & ~(unsigned)LINUX_PARENB) | LINUX_CS8;
  settings->characters[LINUX_VMIN] = 1;
  settings->characters[LINUX_VTIME] = 0;
}

/* glibc keeps "the input's speed is the output's" in a spare bit of the input flags. */
#define SAME_SPEED 0x80000000u

unsigned cfgetospeed(const Terminal *settings) { return settings->control & LINUX_CBAUD; }
unsigned cfgetispeed(const Terminal *settings) { return settings->input & SAME_SPEED ? 0 : settings->control & LINUX_CBAUD; }

static _Bool is_speed(unsigned speed) { return (speed & ~(unsigned)LINUX_CBAUD) == 0; }

static void set_line_speed(Terminal *settings, unsigned speed) {
  settings->control = (settings->control & ~(unsigned)LINUX_CBAUD) | speed;
}

static void set_input_speed(Terminal *settings, unsigned speed) {
  settings->input_speed = speed;
  settings->input = (settings->input & ~SAME_SPEED) | (speed == 0 ? SAME_SPEED : 0);
  if (speed != 0) set_line_speed(settings, speed);
}

int cfsetospeed(Terminal *settings, unsigned speed) {
  if (!is_speed(speed)) return fail_with(EINVAL);
  set_line_speed(settings, settings->output_speed = speed);
  return 0;
}

int cfsetispeed(Terminal *settings, unsigned speed) {
  if (!is_speed(speed)) return fail_with(EINVAL);
  set_input_speed(settings, speed);
  return 0;
}

/* This one also takes the usual rates as plain numbers. */
int cfsetspeed(Terminal *settings, unsigned speed) {
  if (!is_speed(speed) || speed == 010000) {
    if (__kinduct_any_bool()) return fail_with(EINVAL);
    speed = (unsigned)__kinduct_any_int() & LINUX_CBAUD;
  }
  set_input_speed(settings, speed);
  set_line_speed(settings, settings->output_speed = speed);
  return 0;
}

int tcdrain(int descriptor) { return status_of_descriptor(descriptor); }

int tcflush(int descriptor, int choice) {
  (void)choice;
  return status_of_descriptor(descriptor);
}

int tcflow(int descriptor, int choice) { return tcflush(descriptor, choice); }
int tcsendbreak(int descriptor, int choice) { return tcflush(descriptor, choice); }

int tcgetpgrp(int descriptor) { return descriptor_fails(descriptor) ? -1 : any_int_between(0, LAST_PROCESS); }

char *ttyname(int descriptor) { return descriptor_fails(descriptor) ? NULL : any_library_string(LINUX_PATH_MAX - 1); }

int ttyname_r(int descriptor, char *buffer, size_t size) {
  return descriptor < 0 ? errno = LINUX_EBADF : give_name(buffer, size, LINUX_PATH_MAX - 1);
}

int __ttyname_r_chk(int descriptor, char *buffer, size_t size, size_t capacity) {
  check_capacity(size, capacity);
  return ttyname_r(descriptor, buffer, size);
}

int ptsname_r(int descriptor, char *buffer, size_t size) {
  return descriptor < 0 ? errno = LINUX_EBADF : give_name(buffer, size, LINUX_PATH_MAX - 1);
}

int __ptsname_r_chk(int descriptor, char *buffer, size_t size, size_t capacity) {
  check_capacity(size, capacity);
  return ptsname_r(descriptor, buffer, size);
}

#endif
