#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/file.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/system.h"

#define PARSE_FAILED 0xffffU
enum {
    HAS_USER = 0xff
};

/* The system would take "*OLD.TXT" for "*.TXT", and drop the top bit of a character. */
static bool says_what_it_means(const char *word, const char *end)
{
    for (char last = ':'; word < end; last = *word++) {
        if ((uint8_t)*word >= DELETE_KEY || (last == ':' && *word == '.') ||
            (last == '*' && *word != '.' && *word != '*'))
            return false;
    }
    return true;
}

static bool refuse(const char *word, const char *end)
{
    print("Invalid file name ");
    while (word < end)
        console_put(*word++);
    return fail(": the form is 5C:FILENAME.TYP, and * ends a name or type");
}

bool file_parse(struct file *file, const char **text)
{
    static struct file parsed;
    static const void *request[2];
    const char *word = skip_spaces(*text);
    const char *end = word + strcspn(word, " \t,;=");

    *text = end;
    request[0] = word;
    request[1] = &parsed;
    if (!says_what_it_means(word, end) ||
        cpm_call(C_PARSE_FILENAME, (uintptr_t)request) == PARSE_FAILED)
        return refuse(word, end);
    file_init(file, (const char *)parsed.name);
    file->prefixed = parsed.drive || parsed.record_count == HAS_USER;
    file->has_drive = parsed.drive != 0;
    if (parsed.drive)
        file->drive = parsed.drive;
    if (parsed.record_count == HAS_USER)
        file->user = parsed.s1;
    if (drive_status(file_drive(file)) == DRIVE_NOT_READY)
        return fail("Drive %c is not ready", '@' + file->drive);
    return may_be_user(file->user);
}
