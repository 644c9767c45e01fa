/* Formatted output to a stream checks its arguments and counts its characters. */
#define WRITES 0
#define PIECE(name) __kinduct_measure_##name
#include "print-pieces.h"

void __kinduct_measure_begin(Output *output) { begin_output(output, NULL, 0); }
int __kinduct_measure_fprintf(const Output *output, FILE *stream) { return send_output(output, stream); }
int __kinduct_measure_printf(const Output *output) { return send_output(output, stdout); }

int __kinduct_measure_dprintf(const Output *output, int descriptor) {
  (void)descriptor;
  __kinduct_note("Output is discarded, and may fail.");
  return system_fails() ? -1 : length_or_failure(output);
}

static const Output *measure(Output *output, const char *format, va_list arguments) {
  begin_output(output, NULL, 0);
  put_formatted(output, format, arguments);
  return output;
}

int vfprintf(FILE *stream, const char *format, va_list arguments) {
  Output output;
  return send_output(measure(&output, format, arguments), stream);
}

int vdprintf(int descriptor, const char *format, va_list arguments) {
  Output output;
  return __kinduct_measure_dprintf(measure(&output, format, arguments), descriptor);
}

int vprintf(const char *format, va_list arguments) { return vfprintf(stdout, format, arguments); }
int printf(const char *format, ...) { FORWARD(format, vfprintf(stdout, format, arguments)); }
int fprintf(FILE *stream, const char *format, ...) { FORWARD(format, vfprintf(stream, format, arguments)); }
int dprintf(int descriptor, const char *format, ...) { FORWARD(format, vdprintf(descriptor, format, arguments)); }

/* The fortified twins. Their flag asks for tests of %n and of positional arguments, which only end more runs. */
#pragma clang diagnostic ignored "-Wunused-parameter"

int __vfprintf_chk(FILE *stream, int flag, const char *format, va_list list) { return vfprintf(stream, format, list); }
int __vdprintf_chk(int file, int flag, const char *format, va_list list) { return vdprintf(file, format, list); }
int __vprintf_chk(int flag, const char *format, va_list list) { return vfprintf(stdout, format, list); }
int __printf_chk(int flag, const char *format, ...) { FORWARD(format, vfprintf(stdout, format, arguments)); }
int __fprintf_chk(FILE *stream, int flag, const char *format, ...) { FORWARD(format, vfprintf(stream, format, arguments)); }
int __dprintf_chk(int file, int flag, const char *format, ...) { FORWARD(format, vdprintf(file, format, arguments)); }
