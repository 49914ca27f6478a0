#include "storage/folder/records.h"

#include "storage/base/host_io.h"
#include "storage/volume.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static off_t bytes_in(uint32_t records)
{
    return (off_t)records * RECORD_SIZE;
}

uint32_t records_in(off_t size)
{
    if (size > bytes_in(FILE_MAX_RECORDS))
        return FILE_MAX_RECORDS;
    return (uint32_t)((size + RECORD_SIZE - 1) / RECORD_SIZE);
}

int records_read(const struct cached_file *file, uint32_t record, uint32_t *count, uint8_t *data)
{
    uint32_t most = record < FILE_MAX_RECORDS ? FILE_MAX_RECORDS - record : 0;
    size_t wanted = (size_t)bytes_in(*count < most ? *count : most);
    ssize_t got = pread(file->descriptor, data, wanted, bytes_in(record));

    if (got < 0)
        return errno;
    *count = records_in(got);
    if (got % RECORD_SIZE)
        memset(data + got, END_OF_TEXT, (size_t)(RECORD_SIZE - got % RECORD_SIZE));
    return 0;
}

static int write_range(const struct cached_file *file, off_t start, off_t end, const uint8_t *data)
{
    return start < end ? write_fully(file->descriptor, data, (size_t)(end - start), start) : 0;
}

static int refresh_size(struct cached_file *file)
{
    struct stat status;

    if (fstat(file->descriptor, &status) != 0)
        return errno;
    file->size = status.st_size;
    return 0;
}

/* A partial record was read with padding, so it must keep that when it is no longer the last. */
static int pad_last_record(const struct cached_file *file)
{
    uint8_t padding[RECORD_SIZE];

    memset(padding, END_OF_TEXT, sizeof padding);
    return write_range(file, file->size, bytes_in(records_in(file->size)), padding);
}

/* A file that is longer than the failed write could make it has been changed from the host. */
static void undo_growth(struct cached_file *file, off_t end)
{
    off_t size = file->size;

    if (refresh_size(file) == 0 && file->size > size && file->size < end &&
        ftruncate(file->descriptor, size) == 0)
        file->size = size;
}

/* Writes the part of the range that lies beyond the end of the file. */
static int grow(struct cached_file *file, off_t start, off_t end, const uint8_t *data)
{
    off_t from = start > file->size ? start : file->size;
    int error = start > file->size ? pad_last_record(file) : 0;

    if (!error)
        error = write_range(file, from, end, data + (from - start));
    if (error)
        undo_growth(file, end);
    else
        file->size = end;
    return error;
}

int records_write(struct cached_file *file, uint32_t record, uint32_t count, const uint8_t *data)
{
    if (record > FILE_MAX_RECORDS || count > FILE_MAX_RECORDS - record)
        return EFBIG;
    off_t start = bytes_in(record), end = bytes_in(record + count);
    int error = end > file->size && file->size % RECORD_SIZE ? refresh_size(file) : 0;

    if (!error && count && end > file->size) {
        off_t old_size = file->size;

        error = grow(file, start, end, data);
        end = old_size;
    }
    return error ? error : write_range(file, start, end, data);
}

int records_truncate(struct cached_file *file, uint32_t records)
{
    int error = refresh_size(file);

    if (error || records >= records_in(file->size))
        return error;
    if (ftruncate(file->descriptor, bytes_in(records)) != 0)
        return errno;
    file->size = bytes_in(records);
    return 0;
}

bool records_trim_padding(struct cached_file *file, unsigned bytes)
{
    uint32_t last = records_in(file->size) - 1, count = 1;
    off_t size = bytes_in(last) + bytes;
    uint8_t data[RECORD_SIZE];

    if (size >= file->size || file->size > bytes_in(FILE_MAX_RECORDS) ||
        records_read(file, last, &count, data) != 0 || !count)
        return false;
    for (unsigned i = bytes; i < RECORD_SIZE; i++) {
        if (data[i] != END_OF_TEXT)
            return false;
    }
    if (ftruncate(file->descriptor, size) != 0)
        return false;
    file->size = size;
    return true;
}
