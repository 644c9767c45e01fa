struct limits { short low, high; };
struct samples { long values[3]; _Bool valid; };
int unused(int x) { return x ? 1 : 2; }

static int check(const struct limits *limits, struct samples samples, double gain) {
  if (limits->low > limits->high || !samples.valid) return -1;
  for (int i = 0; i < 3; i++)
    if (samples.values[i] == 1000 + i && gain > 2.5) return i;
  return 3;
}
