/* Helpers shared by the models. They are static so that a program's own `strlen` does not change what `strcpy` means. */
#ifndef KINDUCT_COMMON_H
#define KINDUCT_COMMON_H

#include <limits.h>
#include <stdint.h>

#include "primitives.h"

enum { ENOMEM = 12, EINVAL = 22, EDOM = 33, ERANGE = 34 };

/* Elsewhere these are newlib's. */
#ifdef __linux__
enum { EOVERFLOW = 75, EILSEQ = 84, LAST_ERROR = 133 };
#else
enum { EOVERFLOW = 139, EILSEQ = 138, LAST_ERROR = 2000 };
#endif

typedef ptrdiff_t ssize_t;

extern int errno;

/* Called by name, because a program that replaces the allocator replaces it for the library too. */
void *malloc(size_t size);
void *realloc(void *block, size_t size);

/* Linux's limit on one argument or environment string, or what leaves room in a 16-bit address space. */
#define LONGEST_STRING (SIZE_MAX > 0xffff ? (size_t)131071ul : SIZE_MAX / 16)

/* None of these has a branch. Slicing keeps every branch, and with it all that its condition depends on. */
#define LEAST(left, right) __builtin_elementwise_min((size_t)(left), (size_t)(right))
#define GREATEST(left, right) __builtin_elementwise_max((size_t)(left), (size_t)(right))
#define SATURATED_SUM(left, right) __builtin_elementwise_add_sat((size_t)(left), (size_t)(right))
#define SHORTFALL(wanted, length) __builtin_elementwise_sub_sat((size_t)(wanted), (size_t)(length))
#define ONLY_IF(condition, value) ((value) & -(__typeof__((value) + 0))(_Bool)(condition))

static inline size_t smaller(size_t left, size_t right) { return left < right ? left : right; }

static inline int any_int_between(int low, int high) {
  int value = __kinduct_any_int();
  __kinduct_assume((low <= value) & (value <= high));
  return value;
}

static inline size_t any_size_between(size_t low, size_t high) {
  size_t value = __kinduct_any_size();
  __kinduct_assume((low <= value) & (value <= high));
  return value;
}

/* Whether the outside world refuses a request, in which case errno gives any reason. */
static inline _Bool system_fails(void) {
  if (!__kinduct_any_bool()) return 0;
  errno = any_int_between(1, LAST_ERROR);
  return 1;
}

/* For a result that is modelled only under rounding to nearest. */
static inline void require_nearest(void) {
  if (__kinduct_rounding() != 0) __kinduct_unsupported("this library function in a rounding mode other than to-nearest");
}

static inline void may_set_errno(int code) {
  if (__kinduct_any_bool()) errno = code;
}

static inline size_t length_of(const char *text) {
  size_t length = 0;
  while (text[length]) length++;
  return length;
}

static inline size_t length_within(const char *text, size_t limit) {
  size_t length = 0;
  while (length < limit && text[length]) length++;
  return length;
}

static inline void check_string(const char *text) { (void)length_of(text); }

static inline void check_readable(const void *start, size_t size) {
  __kinduct_check(size <= __kinduct_bytes_left(start), "deref", "the buffer is invalid or shorter than the given size");
}

/* For `count` elements, whose size in bytes may not fit. */
static inline void check_array(const void *start, size_t count, size_t size) {
  size_t total;
  _Bool overflows = __builtin_mul_overflow(count, size, &total);
  __kinduct_check(!overflows & (total <= __kinduct_bytes_left(start)), "deref",
                  "the buffer is invalid or shorter than the given size");
}

/* The test of a fortified function, which aborts the program. `room` is what the compiler knows of the target's size. */
static inline void check_room(size_t size, size_t room) {
  __kinduct_check(size <= room, "deref", "the target is smaller than the given size");
  if (size > room) __kinduct_halt();
}

static inline void write_any_string(char *target, size_t length) {
  __kinduct_havoc(target, length);
  target[length] = 0;
}

/* The object ends at the terminator, so that reading past the string is out of bounds. */
static inline char *any_library_string(size_t longest) {
  size_t length = any_size_between(0, longest);
  char *text = __kinduct_allocate_static(length + 1);
  text[length] = 0;
  return text;
}

/* The "C" locale's classes, as macros because the ctype tables need constant expressions. */
#define IN_RANGE(c, low, high) (((c) >= (low)) & ((c) <= (high)))
#define IS_DIGIT(c) IN_RANGE(c, '0', '9')
#define IS_UPPER(c) IN_RANGE(c, 'A', 'Z')
#define IS_LOWER(c) IN_RANGE(c, 'a', 'z')
#define IS_SPACE(c) (((c) == ' ') | IN_RANGE(c, '\t', '\r'))

static inline int fold_case(unsigned char c) { return IS_UPPER(c) ? c - 'A' + 'a' : c; }

#endif
