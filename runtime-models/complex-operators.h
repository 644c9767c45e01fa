/* Multiplication and division for one floating type, with the infinities of C's Annex G: a number with an infinite part is
   infinite, even if its other part is NaN. The including file defines Real, TYPED(name) for a builtin's name, and
   HELPER(name) for the name in the compiler's runtime. */
#define PAIR(real, imaginary) __builtin_complex((Real)(real), (Real)(imaginary))
#define BOTH_NAN(x, y) (__builtin_isnan(x) && __builtin_isnan(y))
#define IS_INFINITE(x, y) (__builtin_isinf(x) || __builtin_isinf(y))
#define IS_FINITE(x, y) (__builtin_isfinite(x) && __builtin_isfinite(y))

/* A part of an infinite number, scaled down to its direction. */
#define DIRECTION(x) TYPED(__builtin_copysign)(__builtin_isinf(x) ? 1 : 0, x)
#define NAN_AS_ZERO(x) (__builtin_isnan(x) ? TYPED(__builtin_copysign)(0, x) : (x))

Real _Complex HELPER(__mul)(Real a, Real b, Real c, Real d) {
  Real ac = a * c, bd = b * d, ad = a * d, bc = b * c, real = ac - bd, imaginary = ad + bc;
  if (!BOTH_NAN(real, imaginary)) return PAIR(real, imaginary);
  _Bool left = IS_INFINITE(a, b), right = IS_INFINITE(c, d);
  if (!left && !right && !IS_INFINITE(ac, bd) && !IS_INFINITE(ad, bc)) return PAIR(real, imaginary);
  a = left ? DIRECTION(a) : NAN_AS_ZERO(a);
  b = left ? DIRECTION(b) : NAN_AS_ZERO(b);
  c = right ? DIRECTION(c) : NAN_AS_ZERO(c);
  d = right ? DIRECTION(d) : NAN_AS_ZERO(d);
  return PAIR(__builtin_inff() * (a * c - b * d), __builtin_inff() * (a * d + b * c));
}

Real _Complex HELPER(__div)(Real a, Real b, Real c, Real d) {
  __kinduct_note("Complex division rounds as libgcc's does for numbers that are far from overflow and underflow.");
  Real real, imaginary;
  if (sizeof(Real) < sizeof(double)) {
    double norm = (double)c * c + (double)d * d;
    real = (Real)(((double)a * c + (double)b * d) / norm);
    imaginary = (Real)(((double)b * c - (double)a * d) / norm);
  } else {
    /* Smith's method. Multiplying both numbers by -i puts the divisor's larger part first. */
    _Bool rotates = TYPED(__builtin_fabs)(c) < TYPED(__builtin_fabs)(d);
    Real p = rotates ? b : a, q = rotates ? -a : b, larger = rotates ? d : c, lesser = rotates ? -c : d;
    Real ratio = lesser / larger, norm = larger + lesser * ratio;
    real = (p + q * ratio) / norm;
    imaginary = (q - p * ratio) / norm;
  }
  if (!BOTH_NAN(real, imaginary)) return PAIR(real, imaginary);

  Real scale;
  if (c == 0 && d == 0) {
    scale = TYPED(__builtin_copysign)(__builtin_inff(), c);
    return PAIR(scale * a, scale * b);
  }
  if (IS_INFINITE(a, b) && IS_FINITE(c, d)) scale = __builtin_inff(), a = DIRECTION(a), b = DIRECTION(b);
  else if (IS_FINITE(a, b) && IS_INFINITE(c, d)) scale = 0, c = DIRECTION(c), d = DIRECTION(d);
  else return PAIR(real, imaginary);
  return PAIR(scale * (a * c + b * d), scale * (b * c - a * d));
}

#undef Real
#undef TYPED
#undef HELPER
