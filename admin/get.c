/* The command that copies a file from a drive. */
#include "admin/copy.h"
#include "admin/wire.h"
#include "kernel/file_io.h"

#include <string.h>

enum {
    PIECE_RECORDS = 32,
    PIECE_SIZE = PIECE_RECORDS * RECORD_SIZE,
};

static enum file_status send_records(struct copy *copy, struct open_file *file,
                                     const struct file_info *info)
{
    uint8_t piece[PIECE_SIZE];

    for (uint32_t record = 0, count; record < info->records && !copy->decoder.ended;
         record += count) {
        count = info->records - record < PIECE_RECORDS ? info->records - record : PIECE_RECORDS;

        enum file_status status = file_read(file, record, &count, piece);

        if (status != FILE_OK && status != FILE_END)
            return status;
        if (count == 0) { /* A hole, in a file on a disk image. */
            memset(piece, 0, RECORD_SIZE);
            count = 1;
        }

        bool is_cut = record + count == info->records && info->last_record_bytes > 0;

        copy_add_bytes(copy, piece,
                       count * RECORD_SIZE -
                           (is_cut ? RECORD_SIZE - info->last_record_bytes % RECORD_SIZE : 0),
                       "\n");

        size_t size = evbuffer_get_length(copy->bytes);

        if (!request_send(copy->request, wire_data(evbuffer_pullup(copy->bytes, -1), size)))
            return FILE_ABORTED;
        evbuffer_drain(copy->bytes, size);
        process_pause(copy->request->process);
    }
    return FILE_OK;
}

static bool is_being_written(const struct open_file *file)
{
    const struct shared_file *shared = file->shared;

    return shared->write_lock || shared->all_locked || shared->lock_count > 0;
}

/* A file that was written just before has no version at first, and gains one by lying still. */
static bool has_changed(const struct file_info *before, const struct file_info *after)
{
    if (before->version)
        return after->version != before->version;
    return after->records != before->records || after->stamps.updated != before->stamps.updated;
}

/* A file that changes on the way counts as in use, so that no copy is half old and half new. */
static enum file_status fetch(struct copy *copy)
{
    struct file_info before, after;
    struct open_file *file;
    enum file_status status = copy_find_own(copy, &before);

    if (status == FILE_OK)
        status = file_open(copy->request->process, &copy->ref, OPEN_READ_ONLY, &file);
    if (status != FILE_OK)
        return status;
    status = is_being_written(file) ? FILE_IN_USE : send_records(copy, file, &before);
    if (status == FILE_OK && !file_name_is_raw(&copy->ref.name) &&
        (copy_find_own(copy, &after) != FILE_OK || has_changed(&before, &after) ||
         is_being_written(file)))
        status = FILE_IN_USE;
    file_close(file);
    return status;
}

static enum outcome get(struct request *request)
{
    return copy_with(request, fetch, "get", request_text(request, "file", ""));
}

const struct command command_get = {
    .name = "get",
    .summary = "Copy a file from a drive to the host",
    .details = "It is refused while a program is writing it, or holds records of it locked.",
    .parameters =
        (const struct parameter[]){
            {"file", PARAMETER_TEXT, "FILE", "Such as 5B:LETTER.TXT (default: user 0, drive A)",
             .positional = true},
            {"path", PARAMETER_PATH, "PATH", "A host file or folder, or - (default: this folder)",
             .positional = true, .optional = true},
            {"text", PARAMETER_FLAG, .help = "End its lines with LF, and stop at CTRL-Z"},
            {0},
        },
    .layout = LAYOUT_MESSAGE,
    .run = get,
};
