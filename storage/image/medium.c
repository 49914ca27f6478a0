#include "storage/image/medium.h"

#include "storage/base/alloc.h"
#include "storage/base/host_io.h"
#include "storage/image/entry.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

/* Records that lie together in the file. */
struct run {
    uint64_t offset;
    size_t size;
};

/* A transfer under way. */
struct cursor {
    uint32_t record, end;
};

int open_regular_file(const char *path, bool writable, const char **fault)
{
    struct stat status;

    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        *fault = "it is not a regular file";
        errno = EINVAL;
        return -1;
    }
    int descriptor = open(path, (writable ? O_RDWR : O_RDONLY) | O_NONBLOCK | O_CLOEXEC);

    *fault = descriptor < 0 ? strerror(errno) : NULL;
    return descriptor;
}

/* The reserved tracks have no skew: a boot loader reads them in order. */
static bool next_run(const struct disk_format *format, struct cursor *cursor, struct run *run)
{
    uint32_t record = cursor->record, count = cursor->end - record;

    if (!count)
        return false;
    if (format->skewed) {
        unsigned shift = format->geometry.sector_shift;
        uint32_t in_track = record % format->track_records, in_sector = in_track % (1U << shift);

        count = MIN(count, (1U << shift) - in_sector);
        if (record >= format->first_record)
            record += (format->stated.order[in_track >> shift] << shift) + in_sector - in_track;
    }
    run->offset = format->stated.offset + (uint64_t)record * RECORD_SIZE;
    run->size = (size_t)count * RECORD_SIZE;
    cursor->record += count;
    return true;
}

static bool is_on_disk(const struct medium *medium, uint32_t record, uint32_t count)
{
    return (uint64_t)record + count <= medium->format.records;
}

bool medium_holds(const struct medium *medium, uint32_t record, uint32_t count)
{
    struct cursor cursor = {record, record + count};
    struct run run;

    while (medium->size < format_end(&medium->format) && next_run(&medium->format, &cursor, &run)) {
        if (run.offset + run.size > medium->size)
            return false;
    }
    return true;
}

/* What a short image lacks reads as freshly formatted. */
static int read_run(const struct medium *medium, struct run run, uint8_t *data)
{
    size_t present = run.offset < medium->size ? MIN(run.size, medium->size - run.offset) : 0;

    memset(data + present, ENTRY_FREE, run.size - present);
    if (!present)
        return 0;
    if (medium->bytes) {
        memcpy(data, medium->bytes + run.offset, present);
        return 0;
    }
    ssize_t got = pread(medium->descriptor, data, present, (off_t)run.offset);

    if (got < 0)
        return errno;
    return (size_t)got < present ? ENODATA : 0;
}

int medium_read(const struct medium *medium, uint32_t record, uint32_t count, void *data)
{
    struct cursor cursor = {record, record + count};
    int error = is_on_disk(medium, record, count) ? 0 : ENXIO;
    struct run run;

    for (uint8_t *at = data; !error && next_run(&medium->format, &cursor, &run); at += run.size)
        error = read_run(medium, run, at);
    return error;
}

static int write_run(struct medium *medium, struct run run, const uint8_t *data)
{
    int error = write_fully(medium->descriptor, data, run.size, (off_t)run.offset);

    medium->dirty = true;
    if (!error)
        medium->size = MAX(medium->size, run.offset + run.size);
    return error;
}

int medium_write(struct medium *medium, uint32_t record, uint32_t count, const void *data)
{
    struct cursor cursor = {record, record + count};
    int error = is_on_disk(medium, record, count) ? 0 : ENXIO;
    struct run run;

    for (const uint8_t *at = data; !error && next_run(&medium->format, &cursor, &run);
         at += run.size)
        error = write_run(medium, run, at);
    return error;
}

int medium_fill(struct medium *medium, uint32_t record, uint32_t count, uint8_t byte)
{
    if (!count)
        return 0;
    size_t size = (size_t)count * RECORD_SIZE;
    void *data = memset(allocate(size), byte, size);
    int error = medium_write(medium, record, count, data);

    free(data);
    return error;
}
