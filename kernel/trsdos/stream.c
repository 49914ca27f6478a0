#include "kernel/trsdos/stream.h"

#include "kernel/bytes.h"
#include "kernel/directory.h"
#include "kernel/file_io.h"
#include "kernel/process.h"

#include <string.h>

#define NO_RECORD UINT32_MAX

enum trs_error trs_stream_open(struct trs_stream *stream, struct process *process,
                               const struct trs_file *file, bool writable)
{
    struct open_file *handle;
    enum file_status status =
        file_open(process, &file->ref, writable ? OPEN_EXCLUSIVE : OPEN_READ_ONLY, &handle);

    *stream = (struct trs_stream){.file = *file, .writable = writable, .cached = NO_RECORD};
    if (status == FILE_OK)
        stream->process = process;
    return trs_error_of(status);
}

/* It is emptied first, so that a file which cannot be written keeps its traits. */
static enum trs_error empty(struct process *process, struct trs_file *file)
{
    struct trs_stream stream;
    enum trs_error error = trs_stream_open(&stream, process, file, true);

    if (!error)
        error = trs_stream_shorten(&stream, 0);
    trs_stream_close(&stream);
    file->size = 0;
    return error;
}

enum trs_error trs_stream_create(struct trs_stream *stream, struct process *process,
                                 const struct filespec *spec, struct traits traits, bool replace)
{
    struct trs_file file;
    enum trs_error error = catalogue_find(process, spec, MAY_WRITE, &file);

    stream->process = NULL;
    if (error == TRS_NOT_FOUND || file.is_global) {
        unsigned drive = spec->drive == ANY_DRIVE ? process->drive : spec->drive;
        file = (struct trs_file){.ref = file_ref_of(drive, process->user, spec->name.text)};
        put16(file.traits.access, spec->password);
        put16(file.traits.update, spec->password);
        error = trs_error_of(file_create(process, &file.ref));
    } else if (!replace && (!error || error == TRS_DENIED)) {
        error = TRS_EXISTS;
    } else if (!error) {
        error = empty(process, &file);
    }
    if (error)
        return error;
    file.traits.flags = traits.flags;
    file.traits.record_length = traits.record_length;
    file.traits.user_attribute = traits.user_attribute;
    error = catalogue_set_traits(process, &file);
    return error ? error : trs_stream_open(stream, process, &file, true);
}

/* A hole reads as zeros. What lies past the end is CTRL-Z, for the sake of CP/M's programs. */
static enum file_status fetch(struct trs_stream *stream, uint32_t record)
{
    struct open_file *handle;
    uint32_t count = 1;
    bool exists = record * RECORD_SIZE < stream->file.size;
    enum file_status status = FILE_OK;

    if (record == stream->cached)
        return FILE_OK;
    memset(stream->record, exists ? 0 : END_OF_TEXT, RECORD_SIZE);
    if (exists && (status = file_use(stream->process, &stream->file.ref, &handle)) == FILE_OK)
        status = file_read(handle, record, &count, stream->record);
    if (status == FILE_END)
        status = FILE_OK;
    stream->cached = status == FILE_OK ? record : NO_RECORD;
    return status;
}

static size_t piece_of(uint32_t offset, size_t count)
{
    size_t room = RECORD_SIZE - offset % RECORD_SIZE;

    return count < room ? count : room;
}

enum trs_error trs_stream_read(struct trs_stream *stream, uint32_t offset, uint8_t *bytes,
                               size_t count)
{
    for (size_t piece; count > 0; offset += piece, bytes += piece, count -= piece) {
        enum file_status status = fetch(stream, offset / RECORD_SIZE);
        if (status != FILE_OK)
            return trs_error_of(status);
        piece = piece_of(offset, count);
        memcpy(bytes, stream->record + offset % RECORD_SIZE, piece);
    }
    return TRS_OK;
}

static enum file_status write_piece(struct trs_stream *stream, uint32_t offset,
                                    const uint8_t *bytes, size_t count)
{
    struct open_file *handle;
    uint32_t record = offset / RECORD_SIZE;
    enum file_status status = count < RECORD_SIZE ? fetch(stream, record) : FILE_OK;

    memcpy(stream->record + offset % RECORD_SIZE, bytes, count);
    if (status == FILE_OK)
        status = file_use(stream->process, &stream->file.ref, &handle);
    if (status == FILE_OK)
        status = file_write(handle, record, 1, stream->record);
    stream->cached = status == FILE_OK ? record : NO_RECORD;
    return status;
}

enum trs_error trs_stream_write(struct trs_stream *stream, uint32_t offset, const uint8_t *bytes,
                                size_t count)
{
    uint32_t end = offset + count;

    if (!stream->writable)
        return TRS_READ_ONLY;
    if (end > TRS_FILE_MAX_SIZE)
        return TRS_DISK_FULL;
    for (size_t piece; offset < end; offset += piece, bytes += piece) {
        piece = piece_of(offset, end - offset);
        enum file_status status = write_piece(stream, offset, bytes, piece);
        if (status != FILE_OK)
            return trs_error_of(status);
        stream->resized |= offset + RECORD_SIZE > stream->file.size;
    }
    if (end > stream->file.size)
        stream->file.size = end;
    return TRS_OK;
}

enum trs_error trs_stream_shorten(struct trs_stream *stream, uint32_t size)
{
    struct open_file *handle;

    if (size >= stream->file.size)
        return TRS_OK;
    enum file_status status = file_use(stream->process, &stream->file.ref, &handle);
    if (status == FILE_OK)
        status = file_shorten(handle, (size + RECORD_SIZE - 1) / RECORD_SIZE);
    if (status == FILE_OK) {
        stream->file.size = size;
        stream->resized = true;
    }
    return trs_error_of(status);
}

enum trs_error trs_stream_close(struct trs_stream *stream)
{
    struct process *process = stream->process;
    const struct trs_file *file = &stream->file;
    struct open_file *handle;

    stream->process = NULL;
    if (!process)
        return TRS_OK;
    enum file_status status = file_use(process, &file->ref, &handle);
    if (status != FILE_OK)
        return trs_error_of(status);
    /* A write that failed half-way may have left a record too many. */
    if (stream->resized)
        status = file_shorten(handle, (file->size + RECORD_SIZE - 1) / RECORD_SIZE);
    file_close(handle);
    if (status == FILE_OK && stream->resized && !file->is_global)
        status = file_set_attributes(process, &file->ref, handle->shared->info.attributes,
                                     (int)(file->size % RECORD_SIZE));
    return trs_error_of(status);
}
