/* <errno.h> for targets without headers of their own. The numbers are glibc's on Linux, and newlib's elsewhere. */
#ifndef KINDUCT_ERRNO_H
#define KINDUCT_ERRNO_H

int *__errno_location(void);
#define errno (*__errno_location())

#define EPERM 1
#define ENOENT 2
#define ESRCH 3
#define EINTR 4
#define EIO 5
#define ENXIO 6
#define E2BIG 7
#define EBADF 9
#define EAGAIN 11
#define EWOULDBLOCK 11
#define ENOMEM 12
#define EACCES 13
#define EFAULT 14
#define EBUSY 16
#define EEXIST 17
#define ENODEV 19
#define EINVAL 22
#define ENOSPC 28
#define EPIPE 32
#define EDOM 33
#define ERANGE 34
#define ENODATA 61
#define ENOBUFS 105

#ifdef __linux__
#define ENOSYS 38
#define EBADMSG 74
#define EOVERFLOW 75
#define EILSEQ 84
#define EMSGSIZE 90
#define ENOTSUP 95
#define ENOTCONN 107
#define ETIMEDOUT 110
#define EALREADY 114
#define EINPROGRESS 115
#define ECANCELED 125
#else
#define ENOSYS 88
#define EBADMSG 77
#define EOVERFLOW 139
#define EILSEQ 138
#define EMSGSIZE 122
#define ENOTSUP 134
#define ENOTCONN 128
#define ETIMEDOUT 116
#define EALREADY 120
#define EINPROGRESS 119
#define ECANCELED 140
#endif

#endif
