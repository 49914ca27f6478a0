/* Output to the console. Formats are those of format.h, and "\n" goes out as CR LF. */
#ifndef PROGRAMS_LIB_CONSOLE_H
#define PROGRAMS_LIB_CONSOLE_H

#include "sessions/programs/lib/calls.h"
#include "sessions/programs/lib/format.h"

#define CONTROL(letter) ((letter) - '@')

enum {
    ESCAPE = 0x1b,
    END_OF_TEXT = 0x1a,
    DELETE_KEY = 0x7f,
};

void console_put(char c);
void print(const char *format, ...);

/* Prints a line and sets the return code to RETURN_FAILURE. Returns false, to pass on. */
bool fail(const char *format, ...);

/* The same, and ends the program. */
_Noreturn void fatal(const char *format, ...);

/* Waits for a key, which is not echoed. */
#define console_get() ((char)cpm_call(C_RAW_INPUT, 0))

#endif
