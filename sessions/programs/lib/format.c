#include "sessions/programs/lib/format.h"

#include <string.h>

enum {
    DIGITS_MAX = 10
};

struct field {
    bool left;
    char filler;
    uint8_t width;
};

static const char *parse_field(const char *format, struct field *field)
{
    field->left = *format == '-';
    if (field->left)
        format++;
    field->filler = *format == '0' ? '0' : ' ';
    field->width = 0;
    while (*format >= '0' && *format <= '9')
        field->width = field->width * 10 + (*format++ - '0');
    return format;
}

static void put_field(character_sink put, const char *text, const struct field *field)
{
    size_t length = strlen(text);

    for (; !field->left && length < field->width; length++)
        put(field->filler);
    while (*text)
        put(*text++);
    for (; length < field->width; length++)
        put(' ');
}

/* Writes backwards from `end`, and returns the first digit. */
static char *digits_of(char *end, uint32_t number, uint8_t base)
{
    do {
        /* Long division is slow, and most numbers are short. */
        uint32_t rest = number >> 16 ? number / base : (uint16_t)number / base;

        *--end = "0123456789ABCDEF"[(uint8_t)((uint8_t)number - (uint8_t)rest * base)];
        number = rest;
    } while (number);
    return end;
}

void format_to(character_sink put, const char *format, va_list arguments)
{
    struct field field;
    char buffer[DIGITS_MAX + 1];
    char *end = buffer + DIGITS_MAX;

    *end = '\0';
    for (; *format; format++) {
        if (*format != '%') {
            put(*format);
            continue;
        }
        format = parse_field(format + 1, &field);
        const char *text = "%";
        if (*format == 's') {
            text = va_arg(arguments, const char *);
        } else if (*format == 'c') {
            end[-1] = (char)va_arg(arguments, int);
            text = end - 1;
        } else if (*format != '%') {
            uint32_t number = va_arg(arguments, unsigned);
            if (*format == 'l') {
                number |= (uint32_t)va_arg(arguments, unsigned) << 16;
                format++;
            }
            text = digits_of(end, number, *format == 'X' ? 16 : 10);
        }
        put_field(put, text, &field);
    }
}
