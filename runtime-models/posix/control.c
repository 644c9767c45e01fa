/* fcntl and ioctl. What they do to their last argument depends on the request, so an unknown request is unsupported. */
#include <stdarg.h>

#include "system.h"

#ifdef KINDUCT_LINUX_X86

static int control_lock(int descriptor, void *lock, size_t size, _Bool is_query) {
  check_readable(lock, size);
  if (descriptor_fails(descriptor)) return -1;
  if (is_query) __kinduct_havoc(lock, size);
  return 0;
}

static int control_file(int descriptor, int request, va_list arguments) {
  if (request == LINUX_F_GETFD) return descriptor_fails(descriptor) ? -1 : __kinduct_any_bool();
  if (request == LINUX_F_GETFL) return descriptor_fails(descriptor) ? -1 : any_int_between(0, INT_MAX);
  if (request == LINUX_F_SETFD || request == LINUX_F_SETFL) {
    (void)va_arg(arguments, int);
    return status_of_descriptor(descriptor);
  }
  if (request == LINUX_F_DUPFD || request == LINUX_F_DUPFD_CLOEXEC) {
    int lowest = va_arg(arguments, int);
    if (lowest < 0 || lowest > LAST_DESCRIPTOR) return fail_with(EINVAL);
    return descriptor_fails(descriptor) ? -1 : any_int_between(lowest, LAST_DESCRIPTOR);
  }
  if (IN_RANGE(request, LINUX_F_GETLK, LINUX_F_SETLKW))
    return control_lock(descriptor, va_arg(arguments, void *), FILE_LOCK_SIZE, request == LINUX_F_GETLK);
  if (IN_RANGE(request, LINUX_F_GETLK64, LINUX_F_SETLKW64))
    return control_lock(descriptor, va_arg(arguments, void *), LARGE_FILE_LOCK_SIZE, request == LINUX_F_GETLK64);
  __kinduct_unsupported("this request of fcntl() (--stub fcntl takes it as the program's own)");
}

#define DEFINE_CONTROL(name, Request, control)                                                                        \
  int name(int descriptor, Request request, ...) {                                                                    \
    va_list arguments;                                                                                                \
    va_start(arguments, request);                                                                                     \
    int result = control(descriptor, request, arguments);                                                             \
    va_end(arguments);                                                                                                \
    return result;                                                                                                    \
  }

DEFINE_CONTROL(fcntl, int, control_file)
DEFINE_CONTROL(fcntl64, int, control_file)
DEFINE_CONTROL(__fcntl_time64, int, control_file)

static int control_device(int descriptor, unsigned long request, va_list arguments) {
  if (request == LINUX_TIOCSWINSZ || request == LINUX_FIONBIO) {
    check_readable(va_arg(arguments, void *), request == LINUX_FIONBIO ? sizeof(int) : WINDOW_SIZE_BYTES);
    return status_of_descriptor(descriptor);
  }
  if (request != LINUX_TIOCGWINSZ && request != LINUX_FIONREAD)
    __kinduct_unsupported("this request of ioctl() (--stub ioctl takes it as the program's own)");
  void *result = va_arg(arguments, void *);
  if (descriptor_fails(descriptor)) return -1;
  if (request == LINUX_FIONREAD) *(int *)result = __kinduct_any_int();
  else __kinduct_havoc(result, WINDOW_SIZE_BYTES);
  return 0;
}

DEFINE_CONTROL(ioctl, unsigned long, control_device)
DEFINE_CONTROL(__ioctl_time64, unsigned long, control_device)

#endif
