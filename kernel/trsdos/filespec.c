#include "kernel/trsdos/filespec.h"

#include "kernel/bytes.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

enum {
    PASSWORD_LENGTH = 8
};

#define SUPER_WILD "!"

uint16_t trs_password_hash(const char *text, size_t length)
{
    uint16_t hash = UINT16_MAX;

    for (size_t i = PASSWORD_LENGTH; i-- > 0;) {
        uint8_t mixed = hash ^ hash << 5;
        uint8_t character = i < length ? text[i] : ' ';
        hash = word_of(mixed ^ mixed >> 4 ^ character, mixed << 4 ^ mixed >> 3 ^ high_byte(hash));
    }
    return hash;
}

/* Pads the field with spaces. False if it is empty or too long. */
static bool take_field(const char **text, char *field, size_t width, bool wild)
{
    size_t length = 0;

    memset(field, ' ', width);
    for (; isalnum((unsigned char)**text) || (wild && **text == '*'); ++*text) {
        if (length == width)
            return false;
        field[length++] = (char)toupper(**text);
    }
    return length > 0;
}

static bool skip(const char **text, char mark)
{
    bool found = **text == mark;

    *text += found;
    return found;
}

static bool take_name(const char **text, struct file_name *name, bool wild)
{
    memset(name->text, ' ', FILE_NAME_LENGTH);
    return !isdigit((unsigned char)**text) && take_field(text, name->text, NAME_LENGTH, wild) &&
           (!skip(text, '/') || take_field(text, name->text + NAME_LENGTH, TYPE_LENGTH, wild));
}

/* All that may follow the name. */
static enum trs_error take_rest(const char *text, struct filespec *spec)
{
    char field[PASSWORD_LENGTH];

    spec->password = BLANK_PASSWORD;
    spec->drive = ANY_DRIVE;
    if (skip(&text, '.')) {
        if (!take_field(&text, field, sizeof field, false))
            return TRS_BAD_FILESPEC;
        spec->password = trs_password_hash(field, sizeof field);
    }
    if (skip(&text, ':')) {
        if (*text < '0' || *text >= '0' + TRS_DRIVES)
            return TRS_BAD_DRIVE;
        spec->drive = *text++ - '0';
    }
    if (skip(&text, '(') && !(take_field(&text, field, sizeof field, false) && skip(&text, ')')))
        return TRS_BAD_FILESPEC;
    return (unsigned char)*text > ' ' ? TRS_BAD_FILESPEC : TRS_OK;
}

enum trs_error filespec_parse(struct filespec *spec, const char *text)
{
    *spec = (struct filespec){0};
    return take_name(&text, &spec->name, false) ? take_rest(text, spec) : TRS_BAD_FILESPEC;
}

char *filespec_format(const struct file_name *name, int drive, char text[FILESPEC_SIZE])
{
    char *dot = strrchr(file_name_format(name, text), '.');

    if (dot)
        *dot = '/';
    if (drive != ANY_DRIVE)
        sprintf(text + strlen(text), ":%u", (uint8_t)drive);
    return text;
}

/* An asterisk stands for one character or more. */
static void write_pattern(char *pattern, const struct file_name *name)
{
    char text[FILESPEC_SIZE];

    for (const char *at = filespec_format(name, ANY_DRIVE, text); *at; at++) {
        if (*at == '*')
            *pattern++ = '?';
        *pattern++ = *at;
    }
}

enum trs_error mask_parse(struct mask *mask, const char *text)
{
    struct filespec spec = {.drive = ANY_DRIVE};
    bool everything = skip(&text, *SUPER_WILD);
    enum trs_error error = everything || take_name(&text, &spec.name, true) ? take_rest(text, &spec)
                                                                            : TRS_BAD_FILESPEC;

    *mask = (struct mask){.drive = spec.drive};
    if (!error && everything)
        *mask->pattern = *SUPER_WILD;
    else if (!error)
        write_pattern(mask->pattern, &spec.name);
    return error;
}

bool mask_matches(const struct mask *mask, const struct file_name *name)
{
    char text[FILESPEC_SIZE];

    return strcmp(mask->pattern, SUPER_WILD) == 0 ||
           fnmatch(mask->pattern, filespec_format(name, ANY_DRIVE, text), FNM_PATHNAME) == 0;
}
