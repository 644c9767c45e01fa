// expect: SAFE
// printf, scanf and strtod give the known result on known arguments, and %p writes nothing.
#define _GNU_SOURCE
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char text[32], word[8];
  int n = 5, count = 0;
  double level;
  printf("%p %s\n", (void *)&n, "at");
  int width = printf("%3d%n|", n, &count);
  assert(n == 5 && count == 3 && (width == 4 || width < 0));

  assert(sprintf(text, "%-4s%+d %#lx %.2f", "dim", n, 255ul, 2.675) == 16 && strcmp(text, "dim +5 0xff 2.67") == 0);
  assert(sscanf(text, "%7[a-z] %d %*x %lf", word, &n, &level) == 3 && word[3] == 0 && n == 5 && level == 2.67);
  assert(snprintf(word, 4, "%2$*1$d%%", 4, 17) == 5 && strcmp(word, "  1") == 0);
  assert(sscanf(" ", "%d", &n) == EOF && sscanf("x", "%d", &n) == 0);

  char *end, *line;
  assert(strtod("-1.25e2,", &end) == -125 && *end == ',' && strtod("1e300", NULL) == 1e300);
  if (asprintf(&line, "%c%u", 'v', 12u) < 0) return 1;
  assert(strcmp(line, "v12") == 0);
  free(line);
}
