/* Commands that copy a file to and from a drive, under its locks. turboctl has the host's end. */
#include "admin/request.h"
#include "admin/wire.h"
#include "kernel/directory.h"
#include "kernel/drive.h"
#include "kernel/file_io.h"
#include "kernel/file_spec.h"
#include "kernel/text.h"
#include "storage/base/alloc.h"

#include <ctype.h>
#include <event2/buffer.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    PIECE_RECORDS = 32,
    PIECE_SIZE = PIECE_RECORDS * RECORD_SIZE,
    DRAFT_NAMES = 100000,
    PROTECTING = ATTRIBUTE_READ_ONLY | ATTRIBUTE_FIFO,
};

struct copy {
    struct request *request;
    struct file_ref ref;
    char name[FILE_REF_TEXT_SIZE];
    bool is_text;
    bool kept; /* The file was there, and was to be left. */
    struct text_decoder decoder;
    struct evbuffer *bytes; /* On their way. */
    int64_t total;
    uint8_t extra[FILE_EXTRA_SIZE];
};

static bool parse_name(struct file_ref *ref, const char *text)
{
    struct file_spec spec;

    for (const char *at = text; *at; at++)
        if (!isascii(*at))
            return false;
    if (*file_spec_parse(&spec, text) || !spec.valid)
        return false;
    *ref = file_ref_of(spec.drive == NOT_GIVEN ? SYSTEM_DRIVE : (unsigned)spec.drive,
                       spec.user == NOT_GIVEN ? GLOBAL_USER : (unsigned)spec.user, spec.text);
    return file_name_valid(&ref->name);
}

static bool parse_extra(uint8_t extra[FILE_EXTRA_SIZE], const char *text)
{
    size_t length = strlen(text);

    if (length % 2 || length > 2 * FILE_EXTRA_SIZE ||
        strspn(text, "0123456789ABCDEFabcdef") < length)
        return false;
    for (; *text; text += 2)
        *extra++ = (uint8_t)strtoul((char[]){text[0], text[1], '\0'}, NULL, 16);
    return true;
}

/* Text gets `line_end` for its line ends, and stops at a CTRL-Z. */
static void add_bytes(struct copy *copy, const uint8_t *bytes, size_t count, const char *line_end)
{
    size_t before = evbuffer_get_length(copy->bytes);

    if (!copy->is_text)
        evbuffer_add(copy->bytes, bytes, count);
    for (size_t i = 0; copy->is_text && i < count; i++) {
        char character[TEXT_UTF8_MOST];
        size_t length = text_decode_utf8(&copy->decoder, bytes[i], character);

        if (length == 1 && character[0] == '\n')
            evbuffer_add(copy->bytes, line_end, strlen(line_end));
        else
            evbuffer_add(copy->bytes, character, length);
    }
    copy->total += (int64_t)(evbuffer_get_length(copy->bytes) - before);
}

static enum outcome copy_with(struct request *request, enum file_status (*work)(struct copy *),
                              const char *verb, const char *name)
{
    struct copy copy = {.request = request, .is_text = request_flag(request, "text")};

    if (!parse_name(&copy.ref, name))
        return request_end(request, OUTCOME_BAD_USAGE,
                           "\"%s\" is no name for one file; give one like 5B:LETTER.TXT, of up to "
                           "8 and 3 characters",
                           name);
    if (!parse_extra(copy.extra, request_text(request, "extra", "")))
        return request_end(request, OUTCOME_BAD_USAGE, "--extra takes up to %d pairs of hex digits",
                           FILE_EXTRA_SIZE);
    file_ref_format(&copy.ref, copy.name);
    copy.bytes = allocated(evbuffer_new());

    enum file_status status = work(&copy);

    evbuffer_free(copy.bytes);
    if (copy.kept) {
        request_send(request, json_pack("{sosb}", "file", wire_text(copy.name), "kept", true));
        return request_end(request, OUTCOME_DONE, "%s exists, and is kept.", copy.name);
    }
    if (status != FILE_OK)
        return request_end(request,
                           status == FILE_NOT_FOUND || status == FILE_NOT_READY ? OUTCOME_NOT_FOUND
                                                                                : OUTCOME_FAILED,
                           "cannot %s %s: %s%s", verb, copy.name, file_status_text(status),
                           status == FILE_IN_USE ? "; \"turboctl locks\" shows by whom" : "");
    request_audit_with(request, "", 0, "%s", copy.name);
    request_send(request, json_pack("{sosI}", "file", wire_text(copy.name), "bytes",
                                    (json_int_t)copy.total));
    return request_end(request, OUTCOME_DONE, "%s: %lld bytes copied.", copy.name,
                       (long long)copy.total);
}

/* Not the global file that a program would find in its place. */
static enum file_status find_own(const struct copy *copy, struct file_info *info)
{
    struct file_ref found;
    enum file_status status = file_find(copy->request->process, &copy->ref, &found, info);

    return status == FILE_OK && !file_ref_equal(&found, &copy->ref) ? FILE_NOT_FOUND : status;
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
        add_bytes(copy, bytes, count, "\r\n");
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

    copy->kept = request_flag(copy->request, "keep") && find_own(copy, &info) == FILE_OK;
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
    unsigned attributes = find_own(copy, &old) == FILE_OK ? old.attributes : 0;
    unsigned wanted =
        (unsigned)request_number(copy->request, "attributes", attributes) & ATTRIBUTES_STORED;

    if (attributes & PROTECTING)
        return is_kept(copy) ? FILE_EXISTS : FILE_READ_ONLY;

    enum file_status status =
        file_set_attributes(process, draft, wanted & ~PROTECTING, (int)(copy->total % RECORD_SIZE));

    if (status == FILE_OK &&
        memcmp(copy->extra, (uint8_t[FILE_EXTRA_SIZE]){0}, FILE_EXTRA_SIZE) != 0)
        status = file_set_extra(process, draft, copy->extra);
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

        add_bytes(copy, piece,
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
    enum file_status status = find_own(copy, &before);

    if (status == FILE_OK)
        status = file_open(copy->request->process, &copy->ref, OPEN_READ_ONLY, &file);
    if (status != FILE_OK)
        return status;
    status = is_being_written(file) ? FILE_IN_USE : send_records(copy, file, &before);
    if (status == FILE_OK && !file_name_is_raw(&copy->ref.name) &&
        (find_own(copy, &after) != FILE_OK || has_changed(&before, &after) ||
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
