/* Stands in for CMSIS-DSP's header where the include path has none: its types and its scalar functions. */
#if __has_include_next(<arm_math.h>)
#include_next <arm_math.h>
#elif !defined(KINDUCT_ARM_MATH_H)
#define KINDUCT_ARM_MATH_H

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#ifndef PI
#define PI 3.14159265358979f
#endif

typedef int8_t q7_t;
typedef int16_t q15_t;
typedef int32_t q31_t;
typedef int64_t q63_t;
typedef float float32_t;
typedef double float64_t;

typedef enum {
  ARM_MATH_SUCCESS = 0,
  ARM_MATH_ARGUMENT_ERROR = -1,
  ARM_MATH_LENGTH_ERROR = -2,
  ARM_MATH_SIZE_MISMATCH = -3,
  ARM_MATH_NANINF = -4,
  ARM_MATH_SINGULAR = -5,
  ARM_MATH_TEST_FAILURE = -6
} arm_status;

#ifdef __KINDUCT__
float32_t arm_sin_f32(float32_t radians);
float32_t arm_cos_f32(float32_t radians);
void arm_sin_cos_f32(float32_t degrees, float32_t *sine, float32_t *cosine);
arm_status arm_sqrt_f32(float32_t x, float32_t *root);
#else
/* A harness runs natively, with the values that the replay used. */
#define arm_sin_f32(radians) sinf(radians)
#define arm_cos_f32(radians) cosf(radians)

static __inline__ void arm_sin_cos_f32(float32_t degrees, float32_t *sine, float32_t *cosine) {
  *sine = sinf(degrees * 0.017453292f);
  *cosine = cosf(degrees * 0.017453292f);
}

static __inline__ arm_status arm_sqrt_f32(float32_t x, float32_t *root) {
  *root = x >= 0 ? sqrtf(x) : 0;
  return x >= 0 ? ARM_MATH_SUCCESS : ARM_MATH_ARGUMENT_ERROR;
}
#endif

/* These have no model, so each may give any value. */
q15_t arm_sin_q15(q15_t x);
q15_t arm_cos_q15(q15_t x);
q31_t arm_sin_q31(q31_t x);
q31_t arm_cos_q31(q31_t x);
void arm_sin_cos_q31(q31_t angle, q31_t *sine, q31_t *cosine);
arm_status arm_sqrt_q15(q15_t x, q15_t *root);
arm_status arm_sqrt_q31(q31_t x, q31_t *root);
arm_status arm_atan2_f32(float32_t y, float32_t x, float32_t *angle);

#endif
