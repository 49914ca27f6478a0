#include "kernel/fifo.h"

#include "kernel/bytes.h"
#include "kernel/directory.h"
#include "kernel/file_io.h"
#include "kernel/process.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

enum header_field {
    HEADER_TYPE = 0,
    HEADER_MODE = 1,
    HEADER_CAPACITY = 2,
    HEADER_SIZE = 4,
    HEADER_LAST_READ = 6,
    HEADER_LAST_WRITTEN = 8,
    HEADER_MESSAGE_BYTES = 10,
};

enum {
    RAM_FIFOS_MAX = 256 /* That hold records, for one user number. */
};

static struct ram_fifo *ram_of(const struct open_file *file)
{
    return table_find(&file->owner->kernel->ram_fifos, &file->shared->ref);
}

static bool provide_ram(struct open_file *file)
{
    struct kernel *kernel = file->owner->kernel;
    unsigned *count = &kernel->ram_fifo_count[file->shared->ref.name.user];

    if (ram_of(file))
        return true;
    if (*count == RAM_FIFOS_MAX)
        return false;
    struct ram_fifo *ram = allocate(sizeof *ram);
    ram->ref = file->shared->ref;
    table_insert(&kernel->ram_fifos, ram);
    ++*count;
    return true;
}

void fifo_forget(struct kernel *kernel, const struct file_ref *ref)
{
    struct ram_fifo *ram = table_find(&kernel->ram_fifos, ref);

    if (!ram)
        return;
    kernel->ram_fifo_count[ref->name.user]--;
    table_remove(&kernel->ram_fifos, ram);
    free(ram);
}

void fifo_forget_drive(struct kernel *kernel, unsigned drive)
{
    struct ram_fifo *next;

    for (struct ram_fifo *ram = table_next(&kernel->ram_fifos, NULL); ram; ram = next) {
        next = table_next(&kernel->ram_fifos, ram);
        if (ram->ref.drive == drive)
            fifo_forget(kernel, &ram->ref);
    }
}

static void encode(const struct fifo_header *header, uint8_t record[RECORD_SIZE])
{
    memset(record, 0, RECORD_SIZE);
    record[HEADER_TYPE] = header->on_disk ? 0xff : 0;
    record[HEADER_MODE] = header->suspends ? 0xff : 0;
    put16(record + HEADER_CAPACITY, header->capacity);
    put16(record + HEADER_SIZE, header->size);
    put16(record + HEADER_LAST_READ, header->last_read);
    put16(record + HEADER_LAST_WRITTEN, header->last_written);
    put16(record + HEADER_MESSAGE_BYTES, header->message_bytes);
}

static enum file_status write_header(struct open_file *file, const struct fifo_header *header)
{
    uint8_t record[RECORD_SIZE];

    encode(header, record);
    return file_write_unchecked(file, 0, 1, record);
}

enum file_status fifo_create_global(struct process *process, const struct file_ref *ref,
                                    const struct fifo_header *header)
{
    struct open_file *file;
    enum file_status status = file_make(process, ref, OPEN_EXCLUSIVE, &file);

    if (status != FILE_OK)
        return status;
    status = write_header(file, header);
    if (status == FILE_OK)
        return file_set_attributes(process, ref, ATTRIBUTE_FIFO | ATTRIBUTE_GLOBAL, 0);
    file_delete(process, ref);
    return status;
}

enum file_status fifo_read_header(struct open_file *file, struct fifo_header *header)
{
    uint8_t record[RECORD_SIZE] = {0};
    uint32_t count = 1;

    if (file->shared->stale)
        return FILE_NOT_FOUND;
    enum file_status status = file_read_unchecked(file, 0, &count, record);
    if (status != FILE_OK)
        return status == FILE_END ? FILE_READ_ONLY : status;
    *header = (struct fifo_header){
        .on_disk = record[HEADER_TYPE],
        .suspends = record[HEADER_MODE],
        .capacity = get16(record + HEADER_CAPACITY),
        .size = get16(record + HEADER_SIZE),
        .last_read = get16(record + HEADER_LAST_READ),
        .last_written = get16(record + HEADER_LAST_WRITTEN),
        .message_bytes = get16(record + HEADER_MESSAGE_BYTES),
    };
    if (!header->on_disk && header->capacity > RAM_FIFO_MAX_RECORDS)
        header->capacity = RAM_FIFO_MAX_RECORDS;
    if (!header->on_disk && !ram_of(file))
        header->size = header->last_read = header->last_written = 0;
    return header->capacity && header->size <= header->capacity ? FILE_OK : FILE_READ_ONLY;
}

static uint16_t advance(const struct fifo_header *header, uint16_t *record)
{
    *record = *record % header->capacity + 1;
    return *record;
}

/* Reads the header until it shows `count` records to read, or room for as many. */
static enum file_status await(struct open_file *file, struct fifo_header *header, bool writing,
                              unsigned count, enum fifo_patience patience)
{
    struct volume *volume;

    for (;;) {
        enum file_status status = fifo_read_header(file, header);
        if (status != FILE_OK)
            return status;
        if (count <= (unsigned)(writing ? header->capacity - header->size : header->size))
            return FILE_OK;
        if (patience == FIFO_NEVER_WAIT || (patience == FIFO_AS_HEADER_SAYS && !header->suspends)) {
            file->owner->polling.found_nothing = file->owner->polling.watches_more = true;
            return writing ? FILE_DISK_FULL : FILE_END;
        }
        /* The drive may have been locked or frozen meanwhile. */
        if (!process_wait(file->owner, &file->shared->changed, "FIFO") ||
            drive_enter(file->owner, file->shared->ref.drive, &volume) == FILE_ABORTED)
            return FILE_ABORTED;
    }
}

/* Reading changes a FIFO as much as writing does. */
static bool may_change(const struct open_file *file)
{
    return !(file->shared->info.attributes & ATTRIBUTE_READ_ONLY) &&
           !drive_protected(file->owner, file->shared->ref.drive);
}

enum file_status fifo_read(struct open_file *file, unsigned count, uint8_t *data,
                           enum fifo_patience patience)
{
    struct fifo_header header;

    if (!may_change(file) || (is_batch_file(&file->shared->ref) && file->owner->slave))
        return FILE_READ_ONLY;
    enum file_status status = await(file, &header, false, count, patience);
    for (; status == FILE_OK && count; count--, data += RECORD_SIZE) {
        uint32_t one = 1;
        uint16_t record = advance(&header, &header.last_read);
        header.size--;
        if (header.on_disk)
            status = file_read_unchecked(file, record, &one, data);
        else
            memcpy(data, ram_of(file)->records[record - 1], RECORD_SIZE);
    }
    if (status != FILE_OK)
        return status;
    status = write_header(file, &header);
    if (status == FILE_OK && !header.size)
        fifo_forget(file->owner->kernel, &file->shared->ref);
    return status;
}

static enum file_status append(struct open_file *file, struct fifo_header *header,
                               const uint8_t *data)
{
    uint8_t record[RECORD_SIZE];
    uint16_t place = advance(header, &header->last_written);

    memcpy(record, data, RECORD_SIZE);
    if (is_batch_file(&file->shared->ref) && !batch_admit(file->owner, record, header->size))
        return FILE_DISK_FULL;
    header->size++;
    if (header->on_disk)
        return file_write_unchecked(file, place, 1, record);
    if (!provide_ram(file))
        return FILE_DISK_FULL;
    memcpy(ram_of(file)->records[place - 1], record, RECORD_SIZE);
    return FILE_OK;
}

/* The header goes last, so that a kill in between leaves the FIFO as it was. */
enum file_status fifo_write(struct open_file *file, unsigned count, const uint8_t *data,
                            enum fifo_patience patience)
{
    struct fifo_header header;

    if (!may_change(file) || file->mode == OPEN_READ_ONLY)
        return FILE_READ_ONLY;
    enum file_status status = await(file, &header, true, count, patience);
    if (status == FILE_OK && file->owner->rights == RIGHTS_NONE)
        return FILE_READ_ONLY;
    for (; status == FILE_OK && count; count--, data += RECORD_SIZE)
        status = append(file, &header, data);
    return status == FILE_OK ? write_header(file, &header) : status;
}
