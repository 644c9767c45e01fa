#ifndef KINDUCT_TIME_TYPE_H
#define KINDUCT_TIME_TYPE_H

/* As in glibc by default, and elsewhere as in newlib. */
#if defined(__linux__) || __SIZEOF_POINTER__ < 4
typedef long time_t;
#else
typedef long long time_t;
#endif

#endif
