#include "sessions/programs/lib/console.h"

void console_put(char c)
{
    if (c == '\n')
        cpm_call(C_CONSOLE_OUTPUT, '\r');
    cpm_call(C_CONSOLE_OUTPUT, (uint8_t)c);
}

void print(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    format_to(console_put, format, arguments);
    va_end(arguments);
}
