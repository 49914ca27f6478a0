#include "storage/image/problem.h"

#include "storage/base/report.h"

#include <stdarg.h>
#include <stdio.h>

bool refuse(char problem[PROBLEM_SIZE], const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(problem, PROBLEM_SIZE, format, arguments);
    va_end(arguments);
    make_printable(problem);
    return false;
}
