/* Inputs, assumptions and checks for programs verified with kinduct. The verifier gives these functions their meaning. */
#ifndef KINDUCT_H
#define KINDUCT_H

#include <stddef.h>
#include <stdint.h>

/* Each call returns any value of its type. A float may be infinite or NaN. */
_Bool nondet_bool(void);
char nondet_char(void);
signed char nondet_schar(void);
unsigned char nondet_uchar(void);
short nondet_short(void);
unsigned short nondet_ushort(void);
int nondet_int(void);
unsigned nondet_uint(void);
long nondet_long(void);
unsigned long nondet_ulong(void);
long long nondet_longlong(void);
unsigned long long nondet_ulonglong(void);
size_t nondet_size_t(void);
int8_t nondet_int8(void);
uint8_t nondet_uint8(void);
int16_t nondet_int16(void);
uint16_t nondet_uint16(void);
int32_t nondet_int32(void);
uint32_t nondet_uint32(void);
int64_t nondet_int64(void);
uint64_t nondet_uint64(void);
float nondet_float(void);
double nondet_double(void);
long double nondet_longdouble(void);

/* Discards the runs in which the condition is false here. It constrains only what follows. */
void kinduct_assume(int condition);

/* Fails the `assertion` check where the condition is false, with or without NDEBUG. */
void kinduct_assert(int condition);

/* Offers a fact that holds whenever a run gets here. It is proved before a proof relies on it. */
void kinduct_invariant(int condition);

/* Marks a time point for --ltl and --ctl. */
void kinduct_tick(void);

/* Conversion to int would turn a true condition such as `flags & (1ULL << 40)` or 0.5 into a false one. */
#define kinduct_assume(...) kinduct_assume(!!(__VA_ARGS__))
#define kinduct_assert(...) kinduct_assert(!!(__VA_ARGS__))
#define kinduct_invariant(...) kinduct_invariant(!!(__VA_ARGS__))

#endif
