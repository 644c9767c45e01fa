/* The scalar functions of CMSIS-DSP that generated code calls. Its sine and cosine interpolate in a table, so they are
   not those of <math.h>, and nothing is assumed of them but a range. A replay uses the host's functions. */
#include "primitives.h"

enum { ARM_MATH_SUCCESS = 0, ARM_MATH_ARGUMENT_ERROR = -1 };

/* The library converts the number of turns to an integer, so a huge or infinite angle may give anything. The limit
   leaves room for rounding in the interpolation. */
static float bounded(float angle, float value, float limit) {
  __kinduct_note("The CMSIS-DSP sine and cosine are known only by their range, for angles up to 1e9.");
  __kinduct_assume(!(__builtin_fabsf(angle) <= 1e9f) | ((-limit <= value) & (value <= limit)));
  return value;
}

/* The second argument keeps these apart from sinf and cosf, which pass +0. */
float arm_sin_f32(float x) { return bounded(x, __kinduct_host_float("sinf", x, -0.0f), 1.000001f); }
float arm_cos_f32(float x) { return bounded(x, __kinduct_host_float("cosf", x, -0.0f), 1.000001f); }

void arm_sin_cos_f32(float degrees, float *sine, float *cosine) {
  float radians = degrees * 0.017453292f;
  *sine = bounded(degrees, __kinduct_host_float("sinf", radians, degrees), 1.001f);
  *cosine = bounded(degrees, __kinduct_host_float("cosf", radians, degrees), 1.001f);
}

int arm_sqrt_f32(float x, float *root) {
  __kinduct_note("arm_sqrt_f32 is correctly rounded, and gives 0 for a negative argument or NaN.");
  *root = x >= 0 ? __builtin_sqrtf(x) : 0;
  return x >= 0 ? ARM_MATH_SUCCESS : ARM_MATH_ARGUMENT_ERROR;
}
