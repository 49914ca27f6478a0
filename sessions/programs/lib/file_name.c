#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/file.h"
#include "sessions/programs/lib/system.h"

void file_default_type(struct file *file, const char *padded_type)
{
    if (file->name[NAME_LENGTH] == ' ')
        memcpy(file->name + NAME_LENGTH, padded_type, TYPE_LENGTH);
}

bool file_is_blank(const struct file *file)
{
    return file->name[0] == ' ';
}

bool file_is_wild(const struct file *file)
{
    return memchr(file->name, '?', FILE_NAME_LENGTH) != NULL;
}

bool file_is_single(const struct file *file)
{
    if (file_is_blank(file))
        return fail("A file name is missing");
    if (file_is_wild(file))
        return fail("%s is ambiguous: name one file, without wild cards", file_text(file));
    return true;
}

int8_t file_name_compare(const uint8_t *a, const uint8_t *b)
{
    for (uint8_t left = FILE_NAME_LENGTH; left; left--) {
        int8_t difference = (int8_t)((*a++ & NAME_BITS) - (*b++ & NAME_BITS));

        if (difference)
            return difference;
    }
    return 0;
}

static void write_name(char *text, const struct file *file, bool padded)
{
    for (unsigned i = 0; i < FILE_NAME_LENGTH; i++) {
        char c = (char)(file->name[i] & NAME_BITS);

        if (i == NAME_LENGTH && (padded || c != ' '))
            *text++ = '.';
        if (padded || c != ' ')
            *text++ = (char)(c < ' ' || c == DELETE_KEY ? '?' : c);
    }
    *text = '\0';
}

const char *file_text(const struct file *file)
{
    static char texts[2][sizeof "31A:FILENAME.TYP"];
    static uint8_t turn;

    turn ^= 1;
    char *text = texts[turn];
    char *next = text;
    if (file->user != current_user()) {
        format_text(text, sizeof "31", "%u", file->user);
        next += strlen(text);
    }
    *next++ = (char)('@' + file->drive);
    *next++ = ':';
    write_name(next, file, true);
    return text;
}

const char *file_short_text(const struct file *file)
{
    static char text[sizeof "FILENAME.TYP"];

    write_name(text, file, false);
    return text;
}
