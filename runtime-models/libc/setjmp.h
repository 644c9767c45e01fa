/* <setjmp.h> for targets without headers of their own. */
#ifndef KINDUCT_SETJMP_H
#define KINDUCT_SETJMP_H

typedef long jmp_buf[32];

int setjmp(jmp_buf);
__attribute__((__noreturn__)) void longjmp(jmp_buf, int);

#endif
