/* The compiler's helpers, beside libgcc's. */
#include "driver.h"

typedef __int128 Wide;

Wide __divti3(Wide, Wide), __modti3(Wide, Wide), __udivti3(Wide, Wide), __umodti3(Wide, Wide), __multi3(Wide, Wide);
Wide __ashlti3(Wide, int), __ashrti3(Wide, int), __lshrti3(Wide, int), __fixdfti(double), __fixunssfti(float);
int __cmpti2(Wide, Wide), __ucmpti2(Wide, Wide), __clzti2(Wide), __ctzti2(Wide), __ffsti2(Wide), __clrsbti2(Wide);
int __popcountti2(Wide), __parityti2(Wide), __popcountdi2(long), __clzdi2(long);
float __floattisf(Wide);
double __floatuntidf(Wide);

static Wide random_wide(void) { return (Wide)((unsigned __int128)random_bits() << 64 | random_bits()) >> below(128); }

void test_helpers(void) {
  for (int round = 0; round < 20000; round++) {
    Wide left = random_wide(), right = random_wide() | 1;
    int count = (int)below(128);
    describe("%g, %g and %d", (double)left, (double)right, count);
    EXPECT_SAME(__divti3, left, right);
    EXPECT_SAME(__modti3, left, right);
    EXPECT_SAME(__udivti3, left, right);
    EXPECT_SAME(__umodti3, left, right);
    EXPECT_SAME(__multi3, left, right);
    EXPECT_SAME(__ashlti3, left, count);
    EXPECT_SAME(__ashrti3, left, count);
    EXPECT_SAME(__lshrti3, left, count);
    EXPECT_SAME(__cmpti2, left, right);
    EXPECT_SAME(__ucmpti2, left, right);
    EXPECT_SAME(__clzti2, right);
    EXPECT_SAME(__clzdi2, (long)right);
    EXPECT_SAME(__ctzti2, right << count);
    EXPECT_SAME(__ffsti2, left);
    EXPECT_SAME(__clrsbti2, left);
    EXPECT_SAME(__popcountti2, left);
    EXPECT_SAME(__popcountdi2, (long)left);
    EXPECT_SAME(__parityti2, left);
    EXPECT_SAME(__floattisf, left);
    EXPECT_SAME(__floatuntidf, left);
    EXPECT_SAME(__fixdfti, (double)left / 3);
    EXPECT_SAME(__fixunssfti, (float)((unsigned __int128)left >> 1) / 3);
  }
  EXPECT(RUN(MODEL(__divti3)(1, 0)) == CHECK_FAILED && RUN(MODEL(__ashlti3)(1, 128)) == CHECK_FAILED);
  EXPECT(RUN(MODEL(__fixdfti)(0x1p127)) == CHECK_FAILED && RUN(MODEL(__fixdfti)(-0x1p127)) == RETURNED);
}
