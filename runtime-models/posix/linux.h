/* The numbers and layouts of glibc on x86-64 and i386 Linux. A test compares each with the host's headers. Models that need
   more than what all Unix systems agree on are compiled only under KINDUCT_LINUX_X86, and are unsupported elsewhere. */
#ifndef KINDUCT_LINUX_H
#define KINDUCT_LINUX_H

#include <stddef.h>
#include <stdint.h>

#if defined(__linux__) && !defined(KINDUCT_NOT_GLIBC) && (defined(__i386__) || (defined(__x86_64__) && defined(__LP64__)))
#define KINDUCT_LINUX_X86
#endif

/* The same in newlib. */
enum { LINUX_EPERM = 1, LINUX_EINTR = 4, LINUX_EBADF = 9, LINUX_EAGAIN = 11, LINUX_EBUSY = 16, LINUX_ENOSPC = 28 };

enum { LINUX_IOV_MAX = 1024, LINUX_PATH_MAX = 4096, LINUX_NAME_MAX = 255 };

typedef struct {
  void *start;
  size_t size;
} IoVector;

typedef struct {
  const char *name;
  int argument;
  int *flag;
  int value;
} LongOption;

#ifdef KINDUCT_LINUX_X86

enum { LINUX_EIO = 5, LINUX_EDEADLK = 35, LINUX_ENAMETOOLONG = 36, LINUX_EAFNOSUPPORT = 97, LINUX_ETIMEDOUT = 110 };

/* A timespec or a timeval. */
typedef struct {
  long seconds, fraction;
} Time;

/* The same under _TIME_BITS=64, where a timespec on i386 pads its fraction. */
typedef struct {
  int64_t seconds;
  long fraction;
#ifdef __i386__
  int padding;
#endif
} Time64;

typedef struct {
  int64_t seconds, fraction;
} Timeval64;

#ifdef __x86_64__
typedef struct {
  uint64_t device, inode, links;
  uint32_t mode, user, group, padding;
  uint64_t special_device;
  int64_t size, block_size, blocks;
  Time accessed, modified, changed;
  int64_t reserved[3];
} FileStatus, LargeFileStatus, FileStatusTime64;
#else
typedef struct {
  uint64_t device;
  uint32_t padding, inode, mode, links, user, group;
  uint64_t special_device;
  uint32_t more_padding;
  int32_t size, block_size, blocks;
  Time accessed, modified, changed;
  uint32_t reserved[2];
} FileStatus;

typedef struct {
  uint64_t device;
  uint32_t padding, short_inode, mode, links, user, group;
  uint64_t special_device;
  uint32_t more_padding;
  int64_t size;
  int32_t block_size;
  int64_t blocks;
  Time accessed, modified, changed;
  uint64_t inode;
} LargeFileStatus;

typedef struct {
  uint64_t device, inode;
  uint32_t mode, links, user, group;
  uint64_t special_device;
  int64_t size;
  int32_t block_size;
  int64_t blocks;
  Time64 accessed, modified, changed;
} FileStatusTime64;
#endif

enum { FILE_SYSTEM_STATUS_SIZE = sizeof(long) == 8 ? 112 : 72, LARGE_FILE_SYSTEM_STATUS_SIZE = sizeof(long) == 8 ? 112 : 96 };

typedef struct {
  unsigned long inode;
  long offset;
  unsigned short size;
  unsigned char type;
  char name[LINUX_NAME_MAX + 1];
} DirectoryEntry;

typedef struct {
  uint64_t inode;
  int64_t offset;
  unsigned short size;
  unsigned char type;
  char name[LINUX_NAME_MAX + 1];
} LargeDirectoryEntry;

enum {
  LINUX_F_DUPFD = 0,
  LINUX_F_GETFD = 1,
  LINUX_F_SETFD = 2,
  LINUX_F_GETFL = 3,
  LINUX_F_SETFL = 4,
  LINUX_F_GETLK = 5,
  LINUX_F_SETLK = 6,
  LINUX_F_SETLKW = 7,
  LINUX_F_DUPFD_CLOEXEC = 1030,
  LINUX_F_GETLK64 = sizeof(long) == 8 ? 5 : 12,
  LINUX_F_SETLK64 = sizeof(long) == 8 ? 6 : 13,
  LINUX_F_SETLKW64 = sizeof(long) == 8 ? 7 : 14,
  FILE_LOCK_SIZE = sizeof(long) == 8 ? 32 : 16,
  LARGE_FILE_LOCK_SIZE = sizeof(long) == 8 ? 32 : 24,
};

enum { LINUX_PROT_WRITE = 2, LINUX_MAP_FIXED = 0x10, LINUX_MAP_ANONYMOUS = 0x20, LINUX_MADV_WILLNEED = 3 };
enum { PAGE_BYTES = 4096, LINUX_HOST_NAME_MAX = 64 };

enum {
  LINUX_CLOCK_REALTIME = 0,
  LINUX_CLOCK_REALTIME_COARSE = 5,
  LINUX_CLOCK_BOOTTIME = 7,
  LINUX_TIMER_ABSTIME = 1,
};

typedef struct {
  int descriptor;
  short wanted, found;
} PollEntry;

enum { LINUX_POLLERR = 8, LINUX_POLLHUP = 16, LINUX_POLLNVAL = 32, LINUX_FD_SETSIZE = 1024 };

typedef struct {
  void *address;
  uint32_t address_size;
  IoVector *parts;
  size_t part_count;
  void *control;
  size_t control_size;
  int flags;
} Message;

typedef struct AddressInfo {
  int flags, family, type, protocol;
  uint32_t address_size;
  void *address;
  char *canonical_name;
  struct AddressInfo *next;
} AddressInfo;

enum { LINUX_AF_INET = 2, LINUX_AF_INET6 = 10, LINUX_MSG_TRUNC = 0x20, LINUX_AI_CANONNAME = 2 };
enum { LINUX_EAI_NONAME = -2, LINUX_EAI_SYSTEM = -11, LINUX_EAI_OVERFLOW = -12 };
enum { LINUX_INET_ADDRSTRLEN = 16, LINUX_INET6_ADDRSTRLEN = 46 };
enum { INET_ADDRESS_SIZE = 16, INET6_ADDRESS_SIZE = 28, LARGEST_ADDRESS_SIZE = 128 };

typedef struct {
  unsigned input, output, control, local;
  unsigned char line, characters[32];
  unsigned input_speed, output_speed;
} Terminal;

enum {
  LINUX_IGNBRK = 01,
  LINUX_BRKINT = 02,
  LINUX_PARMRK = 010,
  LINUX_ISTRIP = 040,
  LINUX_INLCR = 0100,
  LINUX_IGNCR = 0200,
  LINUX_ICRNL = 0400,
  LINUX_IXON = 02000,
  LINUX_OPOST = 01,
  LINUX_ISIG = 01,
  LINUX_ICANON = 02,
  LINUX_ECHO = 010,
  LINUX_ECHONL = 0100,
  LINUX_IEXTEN = 0100000,
  LINUX_CS8 = 060,
  LINUX_PARENB = 0400,
  LINUX_CBAUD = 010017,
  LINUX_VTIME = 5,
  LINUX_VMIN = 6,
};

enum { LINUX_TIOCGWINSZ = 0x5413, LINUX_TIOCSWINSZ = 0x5414, LINUX_FIONREAD = 0x541b, LINUX_FIONBIO = 0x5421 };
enum { WINDOW_SIZE_BYTES = 8 };

enum { LINUX__SC_CLK_TCK = 2, LINUX__SC_PAGESIZE = 30, LINUX__SC_NPROCESSORS_CONF = 83, LINUX__SC_NPROCESSORS_ONLN = 84 };

typedef struct {
  char *name, *password;
  uint32_t user, group;
  char *full_name, *home, *shell;
} UserEntry;

typedef struct {
  char *name, *password;
  uint32_t group;
  char **members;
} GroupEntry;

typedef struct {
  char fields[6][65];
} SystemName;

typedef struct {
  Time user, system;
  long counts[14];
} ResourceUsage;

typedef struct {
  unsigned long words[128 / sizeof(long)];
} SignalSet;

typedef struct {
  void (*handler)(int);
  SignalSet mask;
  int flags;
  void (*restorer)(void);
} SignalAction;

enum { LINUX_SIGKILL = 9, LINUX_SIGSTOP = 19, LINUX_NSIG = 65, LINUX_SIG_SETMASK = 2, LINUX_WNOHANG = 1 };

typedef struct {
  int is_locked;
  unsigned depth;
  int unused[sizeof(long) == 8 ? 2 : 1];
  int kind;
  int rest[sizeof(long) == 8 ? 5 : 2];
} Mutex;

enum { LINUX_PTHREAD_MUTEX_RECURSIVE = 1, LINUX_PTHREAD_MUTEX_ERRORCHECK = 2, LINUX_PTHREAD_MUTEX_ADAPTIVE_NP = 3 };

typedef struct {
  unsigned readers, is_written;
  int rest[sizeof(long) == 8 ? 12 : 6];
} ReadWriteLock;

typedef struct {
  int value;
  int rest[sizeof(long) - 1];
} Semaphore;

typedef struct {
  void *automaton;
  long unused[5];
  size_t groups;
  unsigned flags;
} Pattern;

typedef struct {
  int start, end;
} Span;

enum { LINUX_REG_NOSUB = 8, LINUX_REG_STARTEND = 4, LINUX_REG_NOMATCH = 1, LINUX_REG_BADPAT = 2, LINUX_REG_ERPAREN = 16 };

enum { CONDITION_SIZE = 48, MUTEX_ATTRIBUTES_SIZE = 4, CONDITION_ATTRIBUTES_SIZE = 4 };

#endif
#endif
