// System calls keep their promises, and write no more than they are allowed to.
// options: --check default,leak,uninitialized
// expect: SAFE
#define _GNU_SOURCE
#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static void files(void) {
  struct stat status;
  errno = 0;
  if (stat("log", &status) == 0) assert(status.st_size >= 0);
  else assert(errno != 0);
  assert(fsync(-1) == -1 && errno == EBADF);

  char link[8];
  assert(readlink("log", link, sizeof link) <= 8);

  DIR *folder = opendir(".");
  if (!folder) return;
  struct dirent *entry = readdir(folder);
  assert(!entry || entry->d_name[0]);
  closedir(folder);
}

static void memory(void) {
  char *page = mmap(0, 100, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) return;
  assert(page[4095] == 0);
  assert(munmap(page, 100) == 0);
}

static void sockets(void) {
  int pair[2];
  char byte;
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, pair) == 0 && recv(pair[0], &byte, 1, 0) == 1) send(pair[1], &byte, 1, 0);
}

static void clocks(void) {
  struct timespec before, after;
  assert(clock_gettime(CLOCK_MONOTONIC, &before) == 0 && clock_gettime(CLOCK_MONOTONIC, &after) == 0);
  assert(after.tv_sec >= before.tv_sec && after.tv_nsec < 1000000000);
}

static void locks(void) {
  static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
  assert(pthread_mutex_lock(&guard) == 0 && pthread_mutex_trylock(&guard) == EBUSY && pthread_mutex_unlock(&guard) == 0);
}

int main(void) {
  files();
  memory();
  sockets();
  clocks();
  locks();
}
