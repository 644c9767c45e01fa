/* Compiles only if the layouts in posix/linux.h are those of the host's headers. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <grp.h>
#include <limits.h>
#include <netdb.h>
#include <poll.h>
#include <pthread.h>
#include <pwd.h>
#include <regex.h>
#include <semaphore.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "posix/linux.h"

#define SIZE(bytes, Real) _Static_assert((bytes) == sizeof(Real), #Real)
#define TYPE(Model, Real) SIZE(sizeof(Model), Real)
#define MEMBER(Model, ours, Real, theirs)                                                                             \
  _Static_assert(offsetof(Model, ours) == offsetof(Real, theirs) && sizeof((Model){0}.ours) == sizeof((Real){0}.theirs), #theirs)

#if _TIME_BITS == 64
#define Status FileStatusTime64
#define Timespec Time64
#define Timeval Timeval64
#else
#define Timespec Time
#define Timeval Time
#if _FILE_OFFSET_BITS == 64
#define Status LargeFileStatus
#else
#define Status FileStatus
#endif
TYPE(ResourceUsage, struct rusage);
#endif

#if _FILE_OFFSET_BITS == 64
#define Entry LargeDirectoryEntry
SIZE(LARGE_FILE_SYSTEM_STATUS_SIZE, struct statvfs);
SIZE(LARGE_FILE_LOCK_SIZE, struct flock);
_Static_assert(LINUX_F_GETLK64 == F_GETLK, "F_GETLK");
#else
#define Entry DirectoryEntry
SIZE(FILE_SYSTEM_STATUS_SIZE, struct statvfs);
SIZE(FILE_LOCK_SIZE, struct flock);
#endif

TYPE(Timespec, struct timespec);
MEMBER(Timespec, fraction, struct timespec, tv_nsec);
MEMBER(Timeval, fraction, struct timeval, tv_usec);

TYPE(Status, struct stat);
MEMBER(Status, mode, struct stat, st_mode);
MEMBER(Status, size, struct stat, st_size);
MEMBER(Status, block_size, struct stat, st_blksize);
MEMBER(Status, blocks, struct stat, st_blocks);
MEMBER(Status, accessed, struct stat, st_atim);
MEMBER(Status, modified, struct stat, st_mtim);
MEMBER(Status, changed, struct stat, st_ctim);

TYPE(Entry, struct dirent);
MEMBER(Entry, type, struct dirent, d_type);
MEMBER(Entry, name, struct dirent, d_name);

TYPE(IoVector, struct iovec);
TYPE(LongOption, struct option);
TYPE(PollEntry, struct pollfd);
TYPE(Message, struct msghdr);
MEMBER(Message, part_count, struct msghdr, msg_iovlen);
MEMBER(Message, control_size, struct msghdr, msg_controllen);
TYPE(AddressInfo, struct addrinfo);
MEMBER(AddressInfo, address, struct addrinfo, ai_addr);
MEMBER(AddressInfo, canonical_name, struct addrinfo, ai_canonname);
SIZE(INET_ADDRESS_SIZE, struct sockaddr_in);
SIZE(INET6_ADDRESS_SIZE, struct sockaddr_in6);
SIZE(LARGEST_ADDRESS_SIZE, struct sockaddr_storage);

TYPE(Terminal, struct termios);
MEMBER(Terminal, characters, struct termios, c_cc);
SIZE(WINDOW_SIZE_BYTES, struct winsize);
TYPE(UserEntry, struct passwd);
MEMBER(UserEntry, home, struct passwd, pw_dir);
TYPE(GroupEntry, struct group);
TYPE(SystemName, struct utsname);
TYPE(SignalSet, sigset_t);
TYPE(SignalAction, struct sigaction);
TYPE(Pattern, regex_t);
MEMBER(Pattern, groups, regex_t, re_nsub);
TYPE(Span, regmatch_t);

TYPE(Mutex, pthread_mutex_t);
MEMBER(Mutex, kind, pthread_mutex_t, __data.__kind);
TYPE(ReadWriteLock, pthread_rwlock_t);
TYPE(Semaphore, sem_t);
SIZE(CONDITION_SIZE, pthread_cond_t);
SIZE(MUTEX_ATTRIBUTES_SIZE, pthread_mutexattr_t);
SIZE(CONDITION_ATTRIBUTES_SIZE, pthread_condattr_t);
