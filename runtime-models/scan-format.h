/* Reads a format of scanf that is not a constant. The including file has defined Scanner, with its member `stopped`, and the
   functions that this calls for each directive. */

_Static_assert(sizeof(Scanner) <= STATE_SIZE, "");

/* From just after the `[` to just after the `]`. A `]` that comes first is a member. */
static void skip_set(const Char *format, size_t *at) {
  if (format[*at] == '^') ++*at;
  if (format[*at] == ']') ++*at;
  while (format[*at] && format[*at] != ']') ++*at;
  if (!format[(*at)++]) __kinduct_unsupported("a scanf set that is not closed");
}

static void scan_conversion(Scanner *scanner, const Char *format, size_t *at, va_list *arguments) {
  _Bool assigns = format[*at] != '*';
  *at += !assigns;
  size_t width = parse_count(format, at);
  Modifier modifier = parse_modifier(format, at);
  Char letter = format[(*at)++];
  if (!letter) __kinduct_unsupported("a scanf format that ends inside a conversion");
  size_t set = *at;
  if (letter == '[') skip_set(format, at);
  if (letter == '%') {
    scan_space(scanner);
    scan_literal(scanner, '%');
    return;
  }

  void *target = assigns ? va_arg(*arguments, void *) : NULL;
  if (letter == 'n') {
    if (assigns) scan_count(scanner, target, modifier.integer_size);
  } else if (is_integer_conversion(letter)) {
    scan_integer(scanner, (int)letter, width, assigns, target, modifier.integer_size);
  } else if (is_float_conversion(letter)) {
    scan_float(scanner, width, assigns, target, modifier.is_long_double ? 2 : modifier.is_long);
  } else if (letter == 's' || letter == 'c' || letter == '[') {
    scan_text(scanner, (int)letter, width, assigns, target, modifier.is_long, format, set);
  } else {
    __kinduct_unsupported("a scanf conversion that is positional, allocating, a pointer or not standard");
  }
}

static void scan_formatted(Scanner *scanner, const Char *format, va_list list) {
  va_list arguments;
  va_copy(arguments, list);
  for (size_t at = 0; !scanner->stopped && format[at];) {
    Char c = format[at++];
    if (c == '%') scan_conversion(scanner, format, &at, &arguments);
    else if (IS_SPACE(c)) scan_space(scanner);
    else scan_literal(scanner, c);
  }
  va_end(arguments);
}

/* The front end turns a call with a constant format into one call of these for each directive. */
#define DEFINE_PIECES(prefix)                                                                                         \
  void prefix##space(Scanner *scanner) { scan_space(scanner); }                                                       \
  void prefix##literal(Scanner *scanner, char c) { scan_literal(scanner, c); }                                        \
  void prefix##count(Scanner *scanner, void *target, size_t size) { scan_count(scanner, target, size); }              \
  void prefix##integer(Scanner *scanner, int letter, size_t width, _Bool assigns, void *target, size_t size) {        \
    scan_integer(scanner, letter, width, assigns, target, size);                                                      \
  }                                                                                                                   \
  void prefix##float(Scanner *scanner, size_t width, _Bool assigns, void *target, int rank) {                         \
    scan_float(scanner, width, assigns, target, rank);                                                                \
  }                                                                                                                   \
  void prefix##text(Scanner *scanner, int letter, size_t width, _Bool assigns, void *target, const char *format, size_t set) { \
    scan_text(scanner, letter, width, assigns, target, 0, format, set);                                               \
  }
