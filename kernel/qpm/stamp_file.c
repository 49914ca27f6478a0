#include "kernel/qpm/stamp_file.h"

#include "kernel/qpm/stamps.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

enum {
    CODE_UNWRITTEN = 1
};

bool stamp_file_named(const struct process *process, const struct fcb *fcb)
{
    if (memcmp(fcb->ref.name.text, "TIMDAT  QPM", FILE_NAME_LENGTH) != 0)
        return false;
    const struct volume *volume = kernel_volume(process->kernel, fcb->ref.drive);

    return volume && volume->ops->set_stamps;
}

static void describe(struct process *process, unsigned drive, const struct fcb *entry,
                     uint8_t bytes[STAMPS_SIZE])
{
    struct file_ref ref = {drive, fcb_name_at(entry, FCB_NAME)};
    struct file_ref found;
    struct file_info info;

    ref.name.user = entry->bytes[0];
    if (file_find(process, &ref, &found, &info) == FILE_OK)
        stamps_encode(bytes, &info.stamps);
}

/* Fills `data`, if there is any, and leaves the program's own search as it was. False if more
 * remain. */
static bool go_through_directory(struct process *process, unsigned drive, uint8_t *data)
{
    struct search interrupted = process->search;
    struct fcb entry;
    size_t count = 0;

    process->search = (struct search){0};
    search_begin_everything(process, drive);
    while (search_next(process, entry.bytes) == FILE_OK && ++count <= STAMP_FILE_ENTRIES) {
        if (data)
            describe(process, drive, &entry, data + (count - 1) * STAMPS_SIZE);
        process_pause(process);
    }
    search_end(&process->search);
    process->search = interrupted;
    return count <= STAMP_FILE_ENTRIES;
}

bool stamp_file_covers(struct process *process, unsigned drive)
{
    return go_through_directory(process, drive, NULL);
}

void stamp_file_open(struct stamp_file *file, struct call *call, struct fcb *fcb)
{
    static const struct file_info info = {.records = STAMP_FILE_RECORDS,
                                          .attributes = ATTRIBUTE_READ_ONLY};
    uint8_t *data = allocate((size_t)STAMP_FILE_RECORDS * RECORD_SIZE);

    go_through_directory(call->process, fcb->ref.drive, data);
    stamp_file_free(file);
    *file = (struct stamp_file){data, fcb->ref.drive};
    fcb_describe(fcb, &fcb->ref.name, &info);
}

void stamp_file_read(const struct stamp_file *file, struct call *call, struct fcb *fcb,
                     uint32_t record, unsigned advance)
{
    if (!file->data || file->drive != fcb->ref.drive || record >= STAMP_FILE_RECORDS) {
        call_return(call, CODE_UNWRITTEN);
        return;
    }
    segment_write(call->guest->dma_segment, call->guest->dma,
                  file->data + (size_t)record * RECORD_SIZE, RECORD_SIZE);
    fcb_place(fcb, record / EXTENT_RECORDS, record % EXTENT_RECORDS + advance, STAMP_FILE_RECORDS);
}

void stamp_file_free(struct stamp_file *file)
{
    free(file->data);
}
