#include <string.h>

#include "sessions/programs/lib/scan.h"

bool scan_unit(const char **text, uint8_t *unit)
{
    char letter = **text;

    if (letter < 'A' || letter > 'P')
        return false;
    *unit = letter - 'A';
    ++*text;
    return true;
}

bool scan_assignment(const char **text, uint8_t *unit)
{
    if (**text != '=')
        return false;
    ++*text;
    return scan_unit(text, unit);
}

uint8_t scan_keyword(const char **text, const char **keywords, uint8_t count)
{
    size_t length = strcspn(*text, " \t=");

    for (uint8_t i = 0; length && i < count; i++) {
        if (strncmp(*text, keywords[i], length) == 0) {
            *text += length;
            return i;
        }
    }
    return count;
}
