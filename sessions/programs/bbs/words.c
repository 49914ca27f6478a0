#include "sessions/programs/bbs/words.h"

#include <string.h>

#include "sessions/programs/lib/format.h"
#include "sessions/programs/lib/scan.h"

char upper(char c)
{
    return c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c;
}

bool is_letter(char c)
{
    c = upper(c);
    return c >= 'A' && c <= 'Z';
}

bool same_text(const char *a, const char *b)
{
    for (; upper(*a) == upper(*b); a++, b++) {
        if (!*a)
            return true;
    }
    return false;
}

void trim(char *text)
{
    const char *from = skip_spaces(text);
    size_t length = strlen(from);

    while (length && from[length - 1] == ' ')
        length--;
    memmove(text, from, length);
    text[length] = '\0';
}

bool copy_text(char *to, size_t size, const char *from)
{
    return format_text(to, size, "%s", from);
}

uint32_t number_in(const char *text)
{
    uint32_t number = 0;

    for (uint8_t left = 9; left && is_digit(*text); left--)
        number = number * 10 + (uint8_t)(*text++ - '0');
    return *text ? 0 : number;
}
