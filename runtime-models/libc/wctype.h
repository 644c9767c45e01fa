/* <wctype.h> for targets without headers of their own. */
#ifndef KINDUCT_WCTYPE_H
#define KINDUCT_WCTYPE_H

#include "bits/kinduct-wide.h"

#ifdef __linux__
typedef unsigned long wctype_t;
typedef const __INT32_TYPE__ *wctrans_t;
#else
typedef int wctype_t, wctrans_t;
#endif

int iswalnum(wint_t), iswalpha(wint_t), iswblank(wint_t), iswcntrl(wint_t), iswdigit(wint_t), iswgraph(wint_t);
int iswlower(wint_t), iswprint(wint_t), iswpunct(wint_t), iswspace(wint_t), iswupper(wint_t), iswxdigit(wint_t);
int iswctype(wint_t, wctype_t);
wctype_t wctype(const char *);
wint_t towlower(wint_t), towupper(wint_t);
wint_t towctrans(wint_t, wctrans_t);
wctrans_t wctrans(const char *);

#endif
