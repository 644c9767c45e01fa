// The cells are written column by column, so those that are done form no range.
// expect: SAFE
#include "../inputs.h"

#define ROWS 300
#define COLUMNS 500
static int image[ROWS][COLUMNS], turned[COLUMNS][ROWS];
int main(void) {
  for (int row = 0; row < ROWS; row++)
    for (int column = 0; column < COLUMNS; column++) image[row][column] = __VERIFIER_nondet_int();
  for (int row = 0; row < ROWS; row++)
    for (int column = 0; column < COLUMNS; column++) turned[column][row] = image[row][column];
  for (int row = 0; row < ROWS; row++)
    for (int column = 0; column < COLUMNS; column++) assert(turned[column][row] == image[row][column]);
}
