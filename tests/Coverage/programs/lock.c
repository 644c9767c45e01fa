static struct { unsigned char key; _Bool reset; float level; unsigned mode : 2; } in;
static int stage, ticks, ratio;

static void start(void) { stage = 0; }

static void tick(int divisor) {
  if (in.reset || in.mode == 3) stage = 0;
  else if (stage == 0 && in.key == 17) stage = 1;
  else if (stage == 1 && in.key == 42) stage = 2;
  else if (stage == 2 && in.level > 0.5f) stage = 3;
  if (stage > 3) stage = 0;
  if (in.key > 100) stage = 0;
  if (ticks < 20) ticks++;
  ratio = 100 / divisor;
}
