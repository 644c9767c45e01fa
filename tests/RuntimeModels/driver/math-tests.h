/* Included once for each floating type. The host primitive is glibc itself, so a bounded function must agree exactly
   too, and a bound that glibc breaks shows as a discarded run. */

static Real NAME(random_real)(void) {
  static const Real edges[] = {0, 0.5, 1, 1.5, 2, 2.5, 3, M_PI_2, M_PI, LIMIT(MAX_EXP), 0x1p31, 0x1p63, INFINITY, NAN,
                               LIMIT(MIN), LIMIT(MAX), LIMIT(DENORM_MIN), LIMIT(EPSILON), (LIMIT(MAX_EXP) - 4) / 1.4427};
  Real significand = (Real)(random_bits() | 1ull << 63) * 0x1p-64f, value;
  switch (below(6)) {
  case 0: value = PICK(edges); break;
  case 1: value = NAME(nextafter)(PICK(edges), below(2) ? 0 : INFINITY); break;
  case 2: value = (Real)below(40) / 2; break;
  case 3: value = NAME(ldexp)(significand, LIMIT(MAX_EXP) - (int)below(2 * LIMIT(MAX_EXP) + LIMIT(MANT_DIG))); break;
  case 4: value = NAME(ldexp)(significand, LIMIT(MIN_EXP) - (int)below(LIMIT(MANT_DIG))); break;
  default: value = NAME(ldexp)(significand, 12 - (int)below(below(2) ? 16 : 70));
  }
  return below(2) ? value : -value;
}

static void NAME(compare_exact)(Real x, Real y, int shift) {
  SAME(fabs, x), SAME(floor, x), SAME(ceil, x), SAME(trunc, x), SAME(round, x), SAME(rint, x), SAME(nearbyint, x);
  SAME(roundeven, x), SAME(sqrt, x), SAME(logb, x), SAME(ilogb, x), SAME(copysign, x, y), SAME(fdim, x, y);
  SAME(fmod, x, y), SAME(remainder, x, y), SAME(nextafter, x, y), SAME(nexttoward, x, y), SAME(fma, x, y, x);
  SAME(ldexp, x, shift), SAME(scalbn, x, shift), SAME(scalbln, x, shift < 0 ? LONG_MIN : shift), SAME(nan, "");
  SAME(__fpclassify, x), SAME(__isinf, x), SAME(__finite, x);
  EXPECT(!TYPED_MODEL(__isnan)(x) == !isnan(x) && !TYPED_MODEL(__signbit)(x) == !signbit(x));
  if (x != 0 || y != 0) SAME(fmin, x, y), SAME(fmax, x, y);
  if (NAME(fabs)(x) < 0x1p62) SAME(lround, x), SAME(llround, x), SAME(lrint, x), SAME(llrint, x);

  Real our_whole, their_whole;
  EXPECT(same_value(TYPED_MODEL(modf)(x, &our_whole), NAME(modf)(x, &their_whole)) && same_value(our_whole, their_whole));
  int ours, theirs;
  EXPECT(same_value(TYPED_MODEL(frexp)(x, &ours), NAME(frexp)(x, &theirs)) && ours == theirs);
  Real rest = NAME(remquo)(x, y, &theirs);
  EXPECT(POSSIBLE(same_value(TYPED_MODEL(remquo)(x, y, &ours), rest) && (isnan(rest) || ours % 8 == theirs % 8)));
}

static void NAME(compare_bounded)(Real x, Real y) {
  SAME(sin, x), SAME(cos, x), SAME(tan, x), SAME(asin, x), SAME(acos, x), SAME(atan, x), SAME(atan2, x, y);
  SAME(sinh, x), SAME(cosh, x), SAME(tanh, x), SAME(asinh, x), SAME(acosh, x), SAME(atanh, x);
  SAME(exp, x), SAME(exp2, x), SAME(exp10, x), SAME(expm1, x), SAME(log, x), SAME(log2, x), SAME(log10, x), SAME(log1p, x);
  SAME(pow, x, y), SAME(cbrt, x), SAME(hypot, x, y), SAME(erf, x), SAME(erfc, x), SAME(tgamma, x), SAME(lgamma, x);
  EXPECT(model_signgam == signgam);
}

static void NAME(compare_complex)(Real complex z) {
  SAME_COMPLEX(cexp, z), SAME_COMPLEX(clog, z), SAME_COMPLEX(csqrt, z), SAME_COMPLEX(conj, z), SAME_COMPLEX(cproj, z);
  SAME_COMPLEX(csin, z), SAME_COMPLEX(ccos, z), SAME_COMPLEX(ctan, z), SAME_COMPLEX(csinh, z), SAME_COMPLEX(ccosh, z);
  SAME_COMPLEX(ctanh, z), SAME_COMPLEX(casin, z), SAME_COMPLEX(cacos, z), SAME_COMPLEX(catan, z), SAME_COMPLEX(casinh, z);
  SAME_COMPLEX(cacosh, z), SAME_COMPLEX(catanh, z), SAME(cabs, z), SAME(carg, z), SAME(creal, z), SAME(cimag, z);
}

void NAME(test_math)(void) {
  bool has_host = sizeof(Real) <= sizeof(double);
  for (int round = 0; round < (has_host ? 10000 : 1000); round++) {
    Real x = NAME(random_real)(), y = NAME(random_real)();
    int shift = below(2) ? (int)below(140) - 70 : (int)below(6 * LIMIT(MAX_EXP)) - 3 * LIMIT(MAX_EXP);
    describe("%La, %La, %d", (long double)x, (long double)y, shift);
    NAME(compare_exact)(x, y, shift);
    if (has_host) NAME(compare_bounded)(x, y), NAME(compare_complex)(__builtin_complex(x, y));
  }
  if (!has_host) EXPECT(RUN(TYPED_MODEL(sin)(1)) == DISCARDED);
}

#undef Real
#undef NAME
#undef LIMIT
