/* What the front end provides to the models. Everything else in this folder is plain C on top of these. */
#ifndef KINDUCT_PRIMITIVES_H
#define KINDUCT_PRIMITIVES_H

#include <stddef.h>

/* Any value. Each call is an input of the run. */
_Bool __kinduct_any_bool(void);
unsigned char __kinduct_any_byte(void);
int __kinduct_any_int(void);
size_t __kinduct_any_size(void);
unsigned long long __kinduct_any_long_long(void);
double __kinduct_any_double(void);

/* Gives `size` bytes any values. The write is checked like any other. */
void __kinduct_havoc(void *start, size_t size);

/* Sets all the pointers in `size` bytes to one value. */
void __kinduct_fill_pointers(char **start, size_t size, char *value);

/* Discards the runs in which the condition is false. */
void __kinduct_assume(_Bool condition);

/* Fails the named check ("assertion", "deref", "free", "overflow" or "division") at the user's call, where it is
   selected and the condition is false. Both strings are literals. */
void __kinduct_check(_Bool condition, const char *check, const char *message);

/* A use of `size` bytes, for the `uninitialized` check. It does not check that they are valid. */
void __kinduct_check_written(const void *start, size_t size);

/* Fails `deref` where the two ranges share a byte. Where that check is off, or under SV-COMP's rules, it is an assumption. */
void __kinduct_check_apart(const void *first, size_t first_size, const void *second, size_t second_size);

/* A run that gets here makes SAFE impossible. The reason is a literal. */
_Noreturn void __kinduct_unsupported(const char *reason);

/* Lists a literal sentence under "Assumed" when the call is part of the program. */
void __kinduct_note(const char *assumption);

/* Ends the run without a failure, after the leak and cleanup checks. */
_Noreturn void __kinduct_halt(void);

/* Calls the program's destructor functions. */
void __kinduct_run_destructors(void);

/* False under --malloc-never-fails, and otherwise any value. */
_Bool __kinduct_allocation_fails(void);

/* A new heap block that holds any values, or zeros. Never null. */
void *__kinduct_allocate(size_t size);
void *__kinduct_allocate_zeroed(size_t size);

/* A new heap block that starts with the contents of the live heap block `old`, which stays allocated. Never null. */
void *__kinduct_allocate_copy(void *old, size_t size);

/* A new object that holds any values and belongs to the library: it never leaks, and freeing it is invalid. */
void *__kinduct_allocate_static(size_t size);

/* The objects that were just allocated at `block` have this alignment, if it is a constant once the call is inlined. */
void __kinduct_align(void *block, size_t alignment);

/* Gives each cell of a vector a string of its own, of up to LONGEST_STRING, and the last cell null. The vector is new, and
   made once in a run. The name is a literal. */
void __kinduct_any_strings(char **vector, const char *name);

/* Ends a heap block, with the `free` check. Null is ignored. */
void __kinduct_release(void *block);

/* Bytes from the pointer to the end of its object, or 0 where the pointer is not valid. */
size_t __kinduct_bytes_left(const void *pointer);

/* An unknown but fixed function of its arguments in proofs, and the host's libm function of that literal name in a
   replay. Functions of one argument pass 0 for `y`. */
double __kinduct_host_double(const char *name, double x, double y);
float __kinduct_host_float(const char *name, float x, float y);

/* The same, but a proof too gets the host's value where both arguments are constants. */
double __kinduct_evaluate_double(const char *name, double x, double y);
float __kinduct_evaluate_float(const char *name, float x, float y);

/* Whether the value has folded to a constant once the call is inlined. Either answer must leave a model sound. */
_Bool __kinduct_is_constant(double value);

/* The rounding mode: 0 to nearest, 1 downward, 2 upward, 3 toward zero. */
int __kinduct_rounding(void);
void __kinduct_set_rounding(int mode);

#endif
