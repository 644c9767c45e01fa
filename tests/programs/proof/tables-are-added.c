// expect: SAFE
#include "../inputs.h"

#define ROWS 700
#define COLUMNS 900
static unsigned a[ROWS][COLUMNS], b[ROWS][COLUMNS], sum[ROWS][COLUMNS];
int main(void) {
  for (int i = 0; i < ROWS; i++)
    for (int j = 0; j < COLUMNS; j++) {
      a[i][j] = __VERIFIER_nondet_uint();
      b[i][j] = __VERIFIER_nondet_uint();
    }
  for (int i = 0; i < ROWS; i++)
    for (int j = 0; j < COLUMNS; j++) sum[i][j] = a[i][j] + b[i][j];
  for (int i = 0; i < ROWS; i++)
    for (int j = 0; j < COLUMNS; j++) assert(sum[i][j] == a[i][j] + b[i][j]);
}
