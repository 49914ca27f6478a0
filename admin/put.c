/* The command that copies a file to a drive. It fills a draft, which then takes the file's place.
 */
#include "admin/copy.h"
#include "admin/wire.h"
#include "kernel/drive.h"
#include "kernel/file_io.h"
#include "storage/base/hex.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    DRAFT_NAMES = 100000,
    PROTECTING = ATTRIBUTE_READ_ONLY | ATTRIBUTE_FIFO,
};

static bool parse_extra(const struct request *request, uint8_t extra[FILE_EXTRA_SIZE])
{
    const char *text = request_text(request, "extra", "");
    size_t length = strlen(text);

    if (length % 2 || length > 2 * FILE_EXTRA_SIZE ||
        strspn(text, "0123456789ABCDEFabcdef") < length)
        return false;
    hex_decode(extra, text, length / 2);
    return true;
}

static enum file_status store_extra(const struct copy *copy, const struct file_ref *draft)
{
    static const uint8_t none[FILE_EXTRA_SIZE];
    uint8_t extra[FILE_EXTRA_SIZE] = {0};

    parse_extra(copy->request, extra);
    if (memcmp(extra, none, sizeof none) == 0)
        return FILE_OK;
    return file_set_extra(copy->request->process, draft, extra);
}

static enum file_status make_draft(struct copy *copy, struct file_ref *draft)
{
    enum file_status status = FILE_EXISTS;

    for (unsigned number = 0; status == FILE_EXISTS && number < DRAFT_NAMES; number++) {
        char text[FILE_NAME_TEXT_SIZE];

        snprintf(text, sizeof text, "PUT%05u$$$", number);
        *draft = file_ref_of(copy->ref.drive, copy->ref.name.user, text);
        if (!file_ref_equal(draft, &copy->ref))
            status = file_create(copy->request->process, draft);
    }
    return status;
}

/* Writes the whole records that have gathered. */
static enum file_status write_records(struct copy *copy, const struct file_ref *draft,
                                      uint32_t *record)
{
    uint32_t count = (uint32_t)(evbuffer_get_length(copy->bytes) / RECORD_SIZE);
    struct open_file *file;
    enum file_status status = file_use(copy->request->process, draft, &file);

    if (status == FILE_OK && count > 0)
        status = file_write(file, *record, count, evbuffer_pullup(copy->bytes, -1));
    evbuffer_drain(copy->bytes, (size_t)count * RECORD_SIZE);
    *record += count;
    return status;
}

static enum file_status fill_draft(struct copy *copy, const struct file_ref *draft)
{
    enum file_status status = FILE_OK;
    uint32_t record = 0;
    size_t count = 1;

    while (status == FILE_OK && count > 0) {
        json_t *data = request_receive(copy->request);
        uint8_t *bytes = wire_bytes(data, &count);

        json_decref(data);
        if (!bytes)
            return FILE_ABORTED;
        copy_add_bytes(copy, bytes, count, "\r\n");
        free(bytes);
        while (count == 0 && evbuffer_get_length(copy->bytes) % RECORD_SIZE)
            evbuffer_add(copy->bytes, &(uint8_t){END_OF_TEXT}, 1);
        status = write_records(copy, draft, &record);
        process_pause(copy->request->process);
    }
    return status;
}

static bool is_kept(struct copy *copy)
{
    struct file_info info;

    copy->kept = request_flag(copy->request, "keep") && copy_find_own(copy, &info) == FILE_OK;
    return copy->kept;
}

/*
 * Unless given others, the file keeps the attributes of the one that it replaces. Those that
 * protect it come last, or the draft could be neither renamed nor deleted.
 */
static enum file_status install_draft(struct copy *copy, const struct file_ref *draft)
{
    struct process *process = copy->request->process;
    struct file_info old;
    unsigned attributes = copy_find_own(copy, &old) == FILE_OK ? old.attributes : 0;
    unsigned wanted =
        (unsigned)request_number(copy->request, "attributes", attributes) & ATTRIBUTES_STORED;

    if (attributes & PROTECTING)
        return is_kept(copy) ? FILE_EXISTS : FILE_READ_ONLY;

    enum file_status status =
        file_set_attributes(process, draft, wanted & ~PROTECTING, (int)(copy->total % RECORD_SIZE));

    if (status == FILE_OK)
        status = store_extra(copy, draft);
    if (status == FILE_OK)
        status = drive_flush(process, draft->drive);
    if (status == FILE_OK)
        status = is_kept(copy) ? FILE_EXISTS : file_replace(process, draft, &copy->ref.name);
    if (status == FILE_OK && wanted & PROTECTING)
        status = file_set_attributes(process, &copy->ref, wanted, -1);
    return status;
}

static enum file_status store(struct copy *copy)
{
    struct process *process = copy->request->process;
    struct file_ref draft;
    struct open_file *file;
    enum file_status status = is_kept(copy) ? FILE_EXISTS : make_draft(copy, &draft);

    if (status != FILE_OK)
        return status;
    status = file_open(process, &draft, OPEN_EXCLUSIVE, &file);
    if (status == FILE_OK)
        status = fill_draft(copy, &draft);
    if (status == FILE_OK)
        status = install_draft(copy, &draft);
    if (status != FILE_OK)
        file_delete(process, &draft);
    return status;
}

static enum outcome put(struct request *request)
{
    const char *path = request_text(request, "path", ""), *slash = strrchr(path, '/');
    const char *file = request_text(request, "file", "0A:");
    bool is_named = file[strlen(file) - 1] != ':';
    char name[NAME_MAX];

    if (!parse_extra(request, (uint8_t[FILE_EXTRA_SIZE]){0}))
        return request_end(request, OUTCOME_BAD_USAGE, "--extra takes up to %d pairs of hex digits",
                           FILE_EXTRA_SIZE);
    snprintf(name, sizeof name, "%s%s", file, is_named || !slash ? "" : slash + 1);
    return copy_with(request, store, "put", name);
}

const struct command command_put = {
    .name = "put",
    .summary = "Copy a host file to a drive",
    .details = "A file of that name is replaced in one step, unless it is open or read-only.",
    .parameters =
        (const struct parameter[]){
            {"path", PARAMETER_PATH, "PATH", "The host file, or - for standard input",
             .positional = true},
            {"file", PARAMETER_TEXT, "FILE",
             "Such as 5B:LETTER.TXT or 5B: (default: 0A:, same name)", .positional = true,
             .optional = true},
            {"text", PARAMETER_FLAG, .help = "End its lines with CR LF"},
            {"keep", PARAMETER_FLAG, .help = "Leave a file of that name as it is"},
            {"attributes", PARAMETER_NUMBER, "N",
             "The sum of 1 FIFO, 256 read-only, 512 global, 1024 archived",
             .most = ATTRIBUTES_STORED},
            {"extra", PARAMETER_TEXT, "HEX",
             "A guest system's own bytes, such as TRSDOS's record length", .positional = false},
            {0},
        },
    .layout = LAYOUT_MESSAGE,
    .run = put,
};
