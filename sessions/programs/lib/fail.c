#include "sessions/programs/lib/console.h"

static void report(const char *format, va_list arguments)
{
    format_to(console_put, format, arguments);
    console_put('\n');
    cpm_call(C_RETURN_CODE, RETURN_FAILURE);
}

bool fail(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report(format, arguments);
    va_end(arguments);
    return false;
}

_Noreturn void fatal(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report(format, arguments);
    va_end(arguments);
    program_exit(1);
}
