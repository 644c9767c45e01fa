/* What the macros in newlib's headers use. */
#include "stream.h"

enum { UPPER = 1, LOWER = 2, DIGIT = 4, SPACE = 8, PUNCTUATION = 16, CONTROL = 32, HEX_LETTER = 64, BLANK = 128 };

#define IS_PUNCTUATION(c) (IN_RANGE(c, '!', '~') & !IS_UPPER(c) & !IS_LOWER(c) & !IS_DIGIT(c))
#define IS_HEX_LETTER(c) (IN_RANGE(c, 'a', 'f') | IN_RANGE(c, 'A', 'F'))

#define CLASSES(c)                                                                                                    \
  (IS_UPPER(c) * UPPER | IS_LOWER(c) * LOWER | IS_DIGIT(c) * DIGIT | IS_SPACE(c) * SPACE |                            \
   IS_PUNCTUATION(c) * PUNCTUATION | (((c) < ' ') | ((c) == 127)) * CONTROL | IS_HEX_LETTER(c) * HEX_LETTER |         \
   ((c) == ' ') * BLANK)

#define ROW_4(c) CLASSES(c), CLASSES(c + 1), CLASSES(c + 2), CLASSES(c + 3)
#define ROW_16(c) ROW_4(c), ROW_4(c + 4), ROW_4(c + 8), ROW_4(c + 12)
#define ROW_64(c) ROW_16(c), ROW_16(c + 16), ROW_16(c + 32), ROW_16(c + 48)

/* Indexed from EOF to 255. */
const unsigned char _ctype_[257] = {0, ROW_64(0), ROW_64(64)};

/* The same table, as the versions before 3.0 reach it. */
const unsigned char *__ctype_ptr__ = _ctype_;
const unsigned char *__locale_ctype_ptr(void) { return _ctype_; }

extern int signgam;

int *__signgam(void) { return &signgam; }

extern FILE __kinduct_standard_input, __kinduct_standard_output, __kinduct_standard_error;

/* The start of struct _reent. A program sees errno through __errno, and not here. */
typedef struct {
  int unused_errno;
  FILE *input, *output, *error;
} Reentrancy;

static Reentrancy only_thread = {0, &__kinduct_standard_input, &__kinduct_standard_output, &__kinduct_standard_error};

Reentrancy *_impure_ptr = &only_thread;
Reentrancy *const _global_impure_ptr = &only_thread;

Reentrancy *__getreent(void) { return _impure_ptr; }

/* The start of struct __sFILE. The macros for getc and putc count down, and call these when the buffer is used up. */
typedef struct {
  void *position;
  int left_to_read, left_to_write;
} Buffer;

int fgetc(FILE *stream);
int fputc(int c, FILE *stream);

int __srget_r(Reentrancy *thread, FILE *stream) {
  (void)thread;
  ((Buffer *)stream)->left_to_read = 0;
  return fgetc(stream);
}

int __swbuf_r(Reentrancy *thread, int c, FILE *stream) {
  (void)thread;
  ((Buffer *)stream)->left_to_write = 0;
  return fputc(c, stream);
}
