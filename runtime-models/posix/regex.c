/* <regex.h>. A compiled pattern holds a heap block, so that a forgotten regfree leaks. */
#include "system.h"

#ifdef KINDUCT_LINUX_X86

int regcomp(Pattern *pattern, const char *text, int flags) {
  __kinduct_note("A regular expression may be refused, and may match any part of any string.");
  size_t length = length_of(text);
  _Bool fails = __kinduct_any_bool();
  *pattern = (Pattern){.groups = any_size_between(0, length / 2), .flags = (unsigned)flags};
  if (fails) return any_int_between(LINUX_REG_BADPAT, LINUX_REG_ERPAREN);
  pattern->automaton = __kinduct_allocate(1);
  return 0;
}

void regfree(Pattern *pattern) {
  __kinduct_release(pattern->automaton);
  pattern->automaton = NULL;
}

static Span any_span_within(Span whole) {
  int start = any_int_between(whole.start, whole.end);
  return (Span){start, any_int_between(start, whole.end)};
}

static Span searched_part(const char *text, const Span *spans, int flags) {
  if (!(flags & LINUX_REG_STARTEND)) return (Span){0, (int)smaller(length_of(text), INT_MAX)};
  check_readable(text, (size_t)spans[0].end);
  return spans[0];
}

int regexec(const Pattern *pattern, const char *text, size_t count, Span *spans, int flags) {
  __kinduct_check(__kinduct_bytes_left(pattern->automaton) > 0, "deref", "the pattern is not compiled");
  Span searched = searched_part(text, spans, flags);
  if (searched.start > searched.end || __kinduct_any_bool()) return LINUX_REG_NOMATCH;
  if (pattern->flags & LINUX_REG_NOSUB || count == 0) return 0;
  spans[0] = any_span_within(searched);
  for (size_t i = 1; i < count; i++)
    spans[i] = i > pattern->groups || __kinduct_any_bool() ? (Span){-1, -1} : any_span_within(spans[0]);
  return 0;
}

#endif
