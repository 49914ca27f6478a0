#include "storage/base/report.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    LINE_SIZE = 1024
};

void make_printable(char *text)
{
    for (; *text; text++) {
        if (*text < ' ' || *text > '~')
            *text = '?';
    }
}

void report(struct reporter *reporter, const char *format, ...)
{
    char line[LINE_SIZE];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    make_printable(line);
    reporter->say(reporter, line);
}
