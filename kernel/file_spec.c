#include "kernel/file_spec.h"

#include <ctype.h>
#include <string.h>

static bool is_delimiter(char character)
{
    return (unsigned char)character <= ' ' || character == 0x7f || strchr(",;=", character);
}

static char upper(char character)
{
    return (char)toupper(character & 0x7f);
}

/* Takes one of "uu:", "d:", "uud:" and "duu:", unless it gives a part a second time. */
static const char *take_prefix(struct file_spec *spec, const char *text)
{
    struct file_spec taken = *spec;
    const char *at = text;

    while (*at != ':') {
        if (isdigit((unsigned char)*at) && taken.user == NOT_GIVEN) {
            taken.user = *at++ - '0';
            if (isdigit((unsigned char)*at))
                taken.user = taken.user * 10 + *at++ - '0';
        } else if (upper(*at) >= 'A' && upper(*at) < 'A' + DRIVE_COUNT &&
                   taken.drive == NOT_GIVEN) {
            taken.drive = upper(*at++) - 'A';
        } else {
            return text;
        }
    }
    if (at == text || taken.user >= USER_COUNT)
        return text;
    *spec = taken;
    return at + 1;
}

static const char *take_field(struct file_spec *spec, char *field, size_t size, const char *text)
{
    size_t length = 0;
    bool starred = false;

    for (; !is_delimiter(*text) && *text != '.' && *text != ':'; text++) {
        if (*text == '*') {
            memset(field + length, '?', size - length);
            length = size;
            starred = true;
        } else if (length < size) {
            field[length++] = upper(*text);
        } else if (!starred) {
            spec->valid = false;
        }
    }
    return text;
}

const char *file_spec_parse(struct file_spec *spec, const char *text)
{
    *spec = (struct file_spec){.user = NOT_GIVEN, .drive = NOT_GIVEN, .valid = true};
    memset(spec->text, ' ', sizeof spec->text);

    text += strspn(text, " \t");
    text = take_prefix(spec, take_prefix(spec, text));
    text = take_field(spec, spec->text, NAME_LENGTH, text);
    if (*text == '.')
        text = take_field(spec, spec->text + NAME_LENGTH, TYPE_LENGTH, text + 1);
    for (; !is_delimiter(*text); text++)
        spec->valid = false;
    return text;
}
