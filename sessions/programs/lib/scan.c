#include "sessions/programs/lib/scan.h"

const char *skip_spaces(const char *text)
{
    while (*text == ' ' || *text == '\t')
        text++;
    return text;
}

static uint8_t digit_value(char c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    return c >= 'A' && c <= 'F' ? c - 'A' + 10 : UINT8_MAX;
}

bool scan_number(const char **text, uint8_t base, uint16_t *number)
{
    const char *next = *text;
    uint16_t value = 0;

    for (uint8_t digit = digit_value(*next); digit < base; digit = digit_value(*++next)) {
        if (value > (uint16_t)(UINT16_MAX - digit) / base)
            return false;
        value = value * base + digit;
    }
    if (next == *text)
        return false;
    *text = next;
    *number = value;
    return true;
}

bool parse_number(const char *text, uint16_t low, uint16_t high, uint16_t *number)
{
    text = skip_spaces(text);
    return scan_number(&text, 10, number) && !*skip_spaces(text) && *number >= low &&
           *number <= high;
}

void replace_all(char *text, char from, char to)
{
    for (; *text; text++) {
        if (*text == from)
            *text = to;
    }
}
