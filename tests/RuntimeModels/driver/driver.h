/* A deterministic model must equal glibc. Of any other, some run must do what glibc does. */
#ifndef DRIVER_H
#define DRIVER_H

#include <errno.h>
#include <limits.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MODEL(name) ({ extern __typeof__(name) model_##name; model_##name; })
#define COUNT(array) (sizeof(array) / sizeof *(array))
#define PICK(array) (array)[below(COUNT(array))]

extern int model_errno;

uint64_t random_bits(void);
size_t below(size_t limit);

/* Names the inputs in the failures that follow. */
void describe(const char *format, ...);
void expect(bool holds, const char *what, int line);
#define EXPECT(...) expect(__VA_ARGS__, #__VA_ARGS__, __LINE__)
#define EXPECT_SAME(name, ...) expect(MODEL(name)(__VA_ARGS__) == (name)(__VA_ARGS__), #name, __LINE__)

/* A copy that ends where an inaccessible page begins, so that touching one more byte crashes. Each slot holds one. */
char *guarded(int slot, const void *bytes, size_t size);
char *guarded_text(int slot, const char *text);
char *random_text(int slot, const char *alphabet, size_t longest);

/* How a run of model code ends. */
typedef enum { RETURNED, DISCARDED, CHECK_FAILED, UNSUPPORTED, HALTED } Outcome;

extern jmp_buf run_end;
extern Outcome outcome;
#define RUN(...) ({ outcome = RETURNED; if (!setjmp(run_end)) { __VA_ARGS__; } outcome; })

/* Whether some run, with random choices, makes the condition true. */
#define POSSIBLE(...)                                                                                                 \
  ({                                                                                                                  \
    bool found = false;                                                                                               \
    for (int attempt = 0; attempt < 200000 && !found; attempt++) RUN(found = (__VA_ARGS__));                          \
    found;                                                                                                            \
  })

/* Steer and observe the primitives. A choice of -1 is random. */
extern int chosen_bool, havoc_byte, destructor_runs;
extern long chosen_size;
void choose_numbers(long first, long later);
extern bool allocations_fail;
extern void *last_released;

void test_options(void), test_posix(void), test_helpers(void);
void test_strings(void), test_characters(void), test_integers(void), test_sorting(void), test_heap(void),
    test_process(void), test_printing(void), test_scanning(void), test_streams(void), test_mathf(void), test_math(void),
    test_mathl(void);
void test_parsing(void), test_wide_strings(void), test_wide_characters(void), test_calendar(void);

#endif
