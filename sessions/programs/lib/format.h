/*
 * A small printf. It knows %s, %c, %u, %lu, %X (hexadecimal) and %%, with an optional width that
 * pads on the left, with zeros after `0`, or on the right after `-`.
 *
 * SDCC does not widen a value that is cast to a one-byte type in the argument list itself, as LOW
 * and HIGH do: store it in a variable first.
 */
#ifndef PROGRAMS_LIB_FORMAT_H
#define PROGRAMS_LIB_FORMAT_H

#include <stdarg.h>

#include "sessions/programs/lib/program.h"

typedef void (*character_sink)(char c);

void format_to(character_sink put, const char *format, va_list arguments);

/* Writes at most `size` bytes, the closing zero included. False if the text was cut short. */
bool format_text(char *text, size_t size, const char *format, ...);

#endif
