/* No run gets past a call of fesetround with another mode. */
int __kinduct_rounding(void) { return 0; }
