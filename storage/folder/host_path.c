#include "storage/folder/host_path.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    ESCAPE = '%',
    ESCAPE_LENGTH = 3,
    DECIMAL = 10,
    HEXADECIMAL = 16
};

static bool is_escape(const char *text, size_t length)
{
    return length >= ESCAPE_LENGTH && text[0] == ESCAPE && isxdigit((unsigned char)text[1]) &&
           isxdigit((unsigned char)text[2]);
}

static bool needs_escape(const char *text, size_t length)
{
    return !isprint(*text) || islower(*text) || *text == '/' || *text == '.' ||
           is_escape(text, length);
}

static char *encode_field(char *out, const char *field, size_t width)
{
    for (size_t left = file_name_field_length(field, width); left; left--, field++) {
        if (needs_escape(field, left))
            out += snprintf(out, ESCAPE_LENGTH + 1, "%%%02X", (unsigned char)*field);
        else
            *out++ = *field;
    }
    return out;
}

static bool decode_field(char *field, size_t width, const char *text, size_t length)
{
    const char *end = text + length;

    memset(field, ' ', width);
    for (size_t i = 0; i < width && text < end; i++) {
        if (is_escape(text, (size_t)(end - text))) {
            field[i] = (char)strtol((char[]){text[1], text[2], '\0'}, NULL, HEXADECIMAL);
            text += ESCAPE_LENGTH;
        } else {
            field[i] = (char)toupper((unsigned char)*text++);
        }
    }
    return text == end;
}

struct host_path host_path_of_library(unsigned user)
{
    struct host_path path = {0};
    char *out = path.text;

    if (user >= DECIMAL)
        *out++ = (char)('0' + user / DECIMAL);
    *out = (char)('0' + user % DECIMAL);
    return path;
}

struct host_path host_path_of(const struct file_name *name)
{
    struct host_path path = host_path_of_library(name->user);
    const char *type = name->text + NAME_LENGTH;
    char *out = path.text + strlen(path.text);

    *out++ = '/';
    out = encode_field(out, name->text, NAME_LENGTH);
    if (file_name_field_length(type, TYPE_LENGTH)) {
        *out++ = '.';
        encode_field(out, type, TYPE_LENGTH);
    }
    return path;
}

struct host_path host_path_lowered(struct host_path path)
{
    for (char *letter = path.text; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    return path;
}

bool host_path_parse(const char *text, struct file_name *name)
{
    char *slash;

    name->user = (uint8_t)strtoul(text, &slash, DECIMAL);
    if (*slash != '/')
        return false;
    const char *stem = slash + 1;
    size_t length = strcspn(stem, ".");
    const char *type = stem[length] ? stem + length + 1 : "";

    if (!decode_field(name->text, NAME_LENGTH, stem, length) ||
        !decode_field(name->text + NAME_LENGTH, TYPE_LENGTH, type, strlen(type)) ||
        !file_name_valid(name))
        return false;
    struct host_path canonical = host_path_of(name);

    return strcasecmp(canonical.text, text) == 0;
}
