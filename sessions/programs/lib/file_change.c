#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/file.h"

static struct file scratch;

static bool refuse(const char *verb, const struct file *file, const char *cause)
{
    return fail("Cannot %s %s: %s", verb, file_text(file), cause);
}

/* `guards` says whether the attributes of the file can be what stands in the way. */
static const char *cause_of_refusal(const struct file *file, bool guards)
{
    if (drive_status(file_drive(file)) == DRIVE_READ_ONLY)
        return "the drive is read-only";
    file_init_beside(&scratch, file, file->name);
    if (!file_find(&scratch)) {
        bool visible = file_call(C_FILE_SIZE, &scratch) != CALL_FAILED;
        return visible ? "it belongs to user 0" : "it is not there";
    }
    if (guards && file_has(&scratch, ATTRIBUTE_READ_ONLY))
        return "it is read-only (SET ;-R lifts that)";
    if (guards && file_has(&scratch, ATTRIBUTE_FIFO))
        return "it is a FIFO (SET ;-F makes it a file), or in use";
    return "it is in use";
}

bool file_refused(const char *verb, const struct file *file)
{
    return refuse(verb, file, cause_of_refusal(file, true));
}

bool file_delete(struct file *file)
{
    return file_call(C_DELETE, file) != CALL_FAILED || file_refused("delete", file);
}

bool file_rename(struct file *file, const struct file *renamed)
{
    file_init_beside(&scratch, file, renamed->name);
    if (file_find(&scratch))
        return fail("Cannot rename %s: %s exists", file_text(file), file_text(renamed));
    memcpy(file->map + 1, renamed->name, FILE_NAME_LENGTH);
    return file_call(C_RENAME, file) != CALL_FAILED || file_refused("rename", file);
}

bool file_store_attributes(struct file *file)
{
    return file_call(C_SET_ATTRIBUTES, file) != CALL_FAILED ||
           refuse("set the attributes of", file, cause_of_refusal(file, false));
}
