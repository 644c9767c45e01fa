/* <complex.h> for targets without headers of their own. */
#ifndef KINDUCT_COMPLEX_H
#define KINDUCT_COMPLEX_H

#define complex _Complex
#define _Complex_I (__extension__ 1.0iF)
#define I _Complex_I
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#define CMPLXF(x, y) __builtin_complex((float)(x), (float)(y))
#define CMPLXL(x, y) __builtin_complex((long double)(x), (long double)(y))

#define KINDUCT_DECLARE(T, C, S) \
  C cacos##S(C), casin##S(C), catan##S(C), ccos##S(C), csin##S(C), ctan##S(C); \
  C cacosh##S(C), casinh##S(C), catanh##S(C), ccosh##S(C), csinh##S(C), ctanh##S(C); \
  C cexp##S(C), clog##S(C), cpow##S(C, C), csqrt##S(C), conj##S(C), cproj##S(C); \
  T cabs##S(C), carg##S(C), cimag##S(C), creal##S(C);

KINDUCT_DECLARE(float, float _Complex, f)
KINDUCT_DECLARE(double, double _Complex, )
KINDUCT_DECLARE(long double, long double _Complex, l)
#undef KINDUCT_DECLARE

#endif
