// The last column is never copied.
// expect: UNSAFE (assertion)
#include "../inputs.h"

#define ROWS 30
#define COLUMNS 50
static int image[ROWS][COLUMNS], turned[COLUMNS][ROWS];
int main(void) {
  for (int row = 0; row < ROWS; row++)
    for (int column = 0; column < COLUMNS; column++) image[row][column] = __VERIFIER_nondet_int();
  for (int row = 0; row < ROWS; row++)
    for (int column = 0; column < COLUMNS - 1; column++) turned[column][row] = image[row][column];
  for (int row = 0; row < ROWS; row++)
    for (int column = 0; column < COLUMNS; column++) assert(turned[column][row] == image[row][column]);
}
