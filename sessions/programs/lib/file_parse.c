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

/* The system would cut a long name short, and so name another file. */
static bool is_well_formed(const char *word, const char *end)
{
    uint8_t room = NAME_LENGTH;
    bool in_type = false;

    for (; word < end; word++) {
        if (*word == ':' && !in_type) {
            room = NAME_LENGTH;
        } else if (*word == '.') {
            if (in_type || room == NAME_LENGTH)
                return false;
            in_type = true;
            room = TYPE_LENGTH;
        } else if (*word == '*' && !room) {
            continue;
        } else if ((uint8_t)*word >= DELETE_KEY || !room--) {
            return false;
        }
    }
    return true;
}

static bool refuse(const char *word, const char *end)
{
    print("Invalid file name ");
    while (word < end)
        console_put(*word++);
    return fail(": the form is 5C:FILENAME.TYP");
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
    if (!is_well_formed(word, end) ||
        cpm_call(C_PARSE_FILENAME, (uintptr_t)request) == PARSE_FAILED)
        return refuse(word, end);
    file_init(file, (const char *)parsed.name);
    file->prefixed = parsed.drive || parsed.record_count == HAS_USER;
    if (parsed.drive)
        file->drive = parsed.drive;
    if (parsed.record_count == HAS_USER)
        file->user = parsed.s1;
    if (drive_status(file_drive(file)) == DRIVE_NOT_READY)
        return fail("Drive %c is not ready", '@' + file->drive);
    return may_be_user(file->user);
}
