#include "kernel/file_ref.h"

#include <stdio.h>
#include <string.h>

enum file_status file_status_of(enum volume_status status, enum file_status on_error)
{
    static const enum file_status statuses[] = {
        [VOLUME_OK] = FILE_OK,
        [VOLUME_NOT_FOUND] = FILE_NOT_FOUND,
        [VOLUME_EXISTS] = FILE_EXISTS,
        [VOLUME_BAD_NAME] = FILE_BAD_NAME,
        [VOLUME_UNWRITTEN] = FILE_END,
        [VOLUME_FULL] = FILE_DISK_FULL,
        [VOLUME_DIRECTORY_FULL] = FILE_DIRECTORY_FULL,
        [VOLUME_READ_ONLY] = FILE_READ_ONLY,
    };

    return status == VOLUME_IO_ERROR ? on_error : statuses[status];
}

const char *file_status_text(enum file_status status)
{
    static const char *const texts[] = {
        [FILE_OK] = "done",
        [FILE_NOT_FOUND] = "file not found",
        [FILE_EXISTS] = "file exists",
        [FILE_BAD_NAME] = "invalid file name",
        [FILE_IN_USE] = "file in use",
        [FILE_READ_ONLY] = "file or drive is read-only",
        [FILE_END] = "end of file",
        [FILE_TOO_LARGE] = "file too large",
        [FILE_DISK_FULL] = "disk full",
        [FILE_DIRECTORY_FULL] = "directory full",
        [FILE_RECORD_LOCKED] = "record locked",
        [FILE_ABORTED] = "aborted",
        [FILE_NOT_READY] = "drive not ready",
        [FILE_READ_ERROR] = "read error",
        [FILE_WRITE_ERROR] = "write error",
    };

    return texts[status];
}

char *file_ref_format(const struct file_ref *ref, char text[FILE_REF_TEXT_SIZE])
{
    char name[FILE_NAME_TEXT_SIZE];

    snprintf(text, FILE_REF_TEXT_SIZE, "%u%c:%s", ref->name.user % (unsigned)USER_COUNT,
             ref->drive < DRIVE_COUNT ? 'A' + ref->drive : '?', file_name_format(&ref->name, name));
    return text;
}

struct file_ref file_ref_of(unsigned drive, unsigned user, const char *text)
{
    struct file_ref ref = {.drive = drive, .name.user = user};

    memcpy(ref.name.text, text, FILE_NAME_LENGTH);
    return ref;
}

bool file_ref_equal(const struct file_ref *a, const struct file_ref *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}
