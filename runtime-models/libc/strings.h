/* <strings.h> for targets without headers of their own. */
#ifndef KINDUCT_STRINGS_H
#define KINDUCT_STRINGS_H

#include <stddef.h>

void bzero(void *, size_t);
int ffs(int);
int strcasecmp(const char *, const char *);
int strncasecmp(const char *, const char *, size_t);

#endif
