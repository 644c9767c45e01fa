/* Formatted output to memory. */
#define WRITES 1
#define PIECE(name) __kinduct_write_##name
#include "print-pieces.h"

void __kinduct_write_begin(Output *output, char *buffer, size_t size) { begin_output(output, buffer, size); }
int __kinduct_write_end(Output *output) { return end_output(output); }

void __kinduct_write_check_room(size_t size, size_t room) { check_room(size, room); }

int __kinduct_write_end_within(Output *output, size_t room) {
  int length = end_output(output);
  check_room(SATURATED_SUM(output->length, 1), room);
  return length;
}

/* Between the pass that measures and the pass that writes. Without a block, that writes nothing. */
void __kinduct_write_allocate(Output *output) {
  char *block = length_or_failure(output) < 0 ? NULL : malloc(output->length + 1);
  begin_output(output, block, block ? output->length + 1 : 0);
}

int __kinduct_write_hand_over(Output *output, char **result) {
  if (!output->buffer) return -1;
  /* Both passes choose the length of an unknown float, and the real function has only one. */
  __kinduct_assume((output->length == output->room) & !output->failed);
  *result = output->buffer;
  return end_output(output);
}

int vsnprintf(char *buffer, size_t size, const char *format, va_list arguments) {
  Output output;
  begin_output(&output, buffer, size);
  put_formatted(&output, format, arguments);
  return end_output(&output);
}

int vasprintf(char **result, const char *format, va_list arguments) {
  Output output;
  begin_output(&output, NULL, 0);
  put_formatted(&output, format, arguments);
  __kinduct_write_allocate(&output);
  put_formatted(&output, format, arguments);
  return __kinduct_write_hand_over(&output, result);
}

int vsprintf(char *buffer, const char *format, va_list arguments) { return vsnprintf(buffer, SIZE_MAX, format, arguments); }
int sprintf(char *buffer, const char *format, ...) { FORWARD(format, vsnprintf(buffer, SIZE_MAX, format, arguments)); }
int snprintf(char *buffer, size_t size, const char *format, ...) { FORWARD(format, vsnprintf(buffer, size, format, arguments)); }
int asprintf(char **result, const char *format, ...) { FORWARD(format, vasprintf(result, format, arguments)); }

/* The fortified twins. Their flag asks for tests of %n and of positional arguments, which only end more runs. */
#pragma clang diagnostic ignored "-Wunused-parameter"

int __vsnprintf_chk(char *buffer, size_t size, int flag, size_t room, const char *format, va_list arguments) {
  check_room(size, room);
  return vsnprintf(buffer, size, format, arguments);
}

int __vsprintf_chk(char *buffer, int flag, size_t room, const char *format, va_list arguments) {
  int length = vsprintf(buffer, format, arguments);
  if (length >= 0) check_room((size_t)length + 1, room);
  return length;
}

int __snprintf_chk(char *buffer, size_t size, int flag, size_t room, const char *format, ...) {
  FORWARD(format, __vsnprintf_chk(buffer, size, flag, room, format, arguments));
}

int __sprintf_chk(char *buffer, int flag, size_t room, const char *format, ...) {
  FORWARD(format, __vsprintf_chk(buffer, flag, room, format, arguments));
}

int __vasprintf_chk(char **result, int flag, const char *format, va_list list) { return vasprintf(result, format, list); }
int __asprintf_chk(char **result, int flag, const char *format, ...) { FORWARD(format, vasprintf(result, format, arguments)); }
