#include "storage/file_name.h"

#include "storage/base/report.h"

#include <ctype.h>
#include <string.h>

static bool parse_field(char *field, size_t width, const char *text, size_t length)
{
    if (length > width)
        return false;
    memset(field, ' ', width);
    for (size_t i = 0; i < length; i++) {
        if (!isascii(text[i]) || text[i] == '.')
            return false;
        field[i] = (char)toupper(text[i]);
    }
    return true;
}

size_t file_name_field_length(const char *field, size_t width)
{
    while (width && field[width - 1] == ' ')
        width--;
    return width;
}

bool file_name_parse(struct file_name *name, unsigned user, const char *text)
{
    size_t length = strcspn(text, ".");
    const char *type = text[length] ? text + length + 1 : "";

    name->user = (uint8_t)user;
    return parse_field(name->text, NAME_LENGTH, text, length) &&
           parse_field(name->text + NAME_LENGTH, TYPE_LENGTH, type, strlen(type)) &&
           file_name_field_length(name->text, NAME_LENGTH);
}

static char *format_field(char *text, const char *field, size_t length)
{
    for (size_t i = 0; i < length; i++)
        *text++ = (char)(field[i] ? field[i] : '?');
    return text;
}

char *file_name_format(const struct file_name *name, char text[FILE_NAME_TEXT_SIZE])
{
    const char *type = name->text + NAME_LENGTH;
    size_t type_length = file_name_field_length(type, TYPE_LENGTH);
    char *end = format_field(text, name->text, file_name_field_length(name->text, NAME_LENGTH));

    if (type_length)
        *end++ = '.';
    *format_field(end, type, type_length) = '\0';
    make_printable(text);
    return text;
}

bool file_name_valid(const struct file_name *name)
{
    for (size_t i = 0; i < FILE_NAME_LENGTH; i++) {
        if (!isascii(name->text[i]) || name->text[i] == '?' || name->text[i] == '*')
            return false;
    }
    return name->user < USER_COUNT && file_name_field_length(name->text, NAME_LENGTH);
}

bool file_name_matches(const struct file_name *name, const struct file_name *pattern)
{
    for (size_t i = 0; i < FILE_NAME_LENGTH; i++) {
        if (pattern->text[i] != '?' && pattern->text[i] != name->text[i])
            return false;
    }
    return true;
}

bool file_name_is_raw(const struct file_name *name)
{
    return memcmp(name->text, RAW_DIRECTORY_NAME, FILE_NAME_LENGTH) == 0 ||
           memcmp(name->text, RAW_DISK_NAME, FILE_NAME_LENGTH) == 0;
}
