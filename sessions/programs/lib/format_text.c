#include "sessions/programs/lib/format.h"

static char *next;
static size_t room;
static bool fits;

static void store(char c)
{
    fits = room > 1;
    if (fits) {
        *next++ = c;
        room--;
    }
}

bool format_text(char *text, size_t size, const char *format, ...)
{
    va_list arguments;

    next = text;
    room = size;
    fits = true;
    va_start(arguments, format);
    format_to(store, format, arguments);
    va_end(arguments);
    *next = '\0';
    return fits;
}
