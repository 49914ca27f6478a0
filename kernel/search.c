#include "kernel/search.h"

#include "kernel/directory.h"
#include "kernel/drive.h"
#include "kernel/process.h"
#include "kernel/rights.h"

#include <stdlib.h>
#include <string.h>

enum entry_field {
    ENTRY_USER = 0,
    ENTRY_NAME = 1,
    ENTRY_EXTENT = 12,
    ENTRY_LAST_BYTES = 13,
    ENTRY_MODULE = 14,
    ENTRY_RECORDS = 15,
    ENTRY_MAP = 16,
};

enum {
    MODULE_EXTENTS = 32,
    LABEL_MARK = 0xff,
    NARROW_MAP_BLOCKS = 256,
};

void name_with_attributes(uint8_t *bytes, const struct file_name *name, unsigned attributes)
{
    for (unsigned i = 0; i < FILE_NAME_LENGTH; i++)
        bytes[i] = name->text[i] | (attributes >> i & 1) << 7;
}

void search_end(struct search *search)
{
    free(search->names);
    *search = (struct search){0};
}

static enum file_status list_library(struct process *process)
{
    struct search *search = &process->search;

    free(search->names);
    search->next_name = 0;
    enum file_status status = file_list(process, &search->pattern, &search->names, &search->count);
    return file_status_is_fault(status) || status == FILE_ABORTED ? status : FILE_OK;
}

enum file_status search_begin(struct process *process, const struct file_ref *pattern, int extent)
{
    struct search *search = &process->search;
    struct volume *volume;

    search_end(search);
    search->pattern = *pattern;
    search->extent = extent;
    enum file_status status = drive_enter(process, pattern->drive, &volume);
    if (status == FILE_OK)
        status = file_status_of(volume->ops->geometry(volume, &search->geometry), FILE_READ_ERROR);
    if (status == FILE_OK)
        status = list_library(process);
    search->active = status == FILE_OK;
    return status;
}

enum file_status search_begin_everything(struct process *process, unsigned drive)
{
    struct file_ref pattern = file_ref_of(drive, 0, "???????????");
    enum file_status status = search_begin(process, &pattern, ANY_EXTENT);

    process->search.every_user = true;
    process->search.label_due = true;
    process->search.raw = status == FILE_OK && process_privileged(process) &&
                          kernel_volume(process->kernel, drive)->disk;
    return status;
}

/* A folder has no blocks, so these are made up: as many as the entry needs, each once. */
static void fill_map(struct search *search, uint8_t *map, uint32_t records)
{
    const struct volume_geometry *geometry = &search->geometry;
    uint32_t block_records = 1U << geometry->block_shift;

    for (uint32_t at = 0; at < records; at += block_records) {
        if (search->next_block < geometry->directory_blocks ||
            search->next_block >= geometry->blocks)
            search->next_block = geometry->directory_blocks;
        *map++ = search->next_block;
        if (geometry->blocks > NARROW_MAP_BLOCKS)
            *map++ = search->next_block >> 8;
        search->next_block++;
    }
}

/* False if the file has no such entry. */
static bool describe(struct search *search, const struct file_name *name,
                     const struct file_info *info, uint32_t index, uint8_t *entry)
{
    uint32_t capacity = (search->geometry.extent_mask + 1U) * EXTENT_RECORDS;
    uint32_t first = index * capacity;

    if (index && first >= info->records)
        return false;
    uint32_t records = info->records - first < capacity ? info->records - first : capacity;
    uint32_t extent = records ? (first + records - 1) / EXTENT_RECORDS : 0;
    memset(entry, 0, DIRECTORY_ENTRY_SIZE);
    entry[ENTRY_USER] = name->user;
    name_with_attributes(entry + ENTRY_NAME, name, info->attributes);
    entry[ENTRY_EXTENT] = extent % MODULE_EXTENTS;
    entry[ENTRY_LAST_BYTES] = info->last_record_bytes;
    entry[ENTRY_MODULE] = extent / MODULE_EXTENTS;
    entry[ENTRY_RECORDS] = first + records - extent * EXTENT_RECORDS;
    fill_map(search, entry + ENTRY_MAP, records);
    return true;
}

static bool read_raw_entry(struct volume *volume, uint32_t index, uint8_t *entry)
{
    static const struct file_name directory = {.text = RAW_DIRECTORY_NAME};
    enum {
        PER_RECORD = RECORD_SIZE / DIRECTORY_ENTRY_SIZE
    };
    uint8_t record[PER_RECORD][DIRECTORY_ENTRY_SIZE];
    uint32_t count = 1;

    if (!volume->disk ||
        volume->ops->read(volume, &directory, index / PER_RECORD, &count, *record) != VOLUME_OK)
        return false;
    memcpy(entry, record[index % PER_RECORD], DIRECTORY_ENTRY_SIZE);
    return true;
}

/* A folder, and a disk that has no label, get a blank one. */
static void describe_label(struct volume *volume, uint8_t *entry)
{
    if (read_raw_entry(volume, 0, entry) && entry[ENTRY_USER] == ENTRY_UNUSED &&
        entry[ENTRY_RECORDS] == LABEL_MARK)
        return;
    memset(entry, 0, DIRECTORY_ENTRY_SIZE);
    memset(entry + ENTRY_NAME, ' ', FILE_NAME_LENGTH);
    entry[ENTRY_USER] = ENTRY_UNUSED;
    entry[ENTRY_RECORDS] = LABEL_MARK;
}

/* Gives the file's next entry that the search wants, if it has one more. */
static bool next_of_file(struct search *search, struct volume *volume, uint8_t *entry)
{
    const struct file_name *name = &search->names[search->next_name];
    struct file_info info;

    if (volume->ops->stat(volume, name, &info) != VOLUME_OK)
        return false;
    while (search->extent == ANY_EXTENT || !search->next_entry) {
        uint32_t index = search->next_entry++;
        if (search->extent != ANY_EXTENT)
            index = search->extent / (search->geometry.extent_mask + 1);
        if (!describe(search, name, &info, index, entry))
            return false;
        if (!volume->disk || file_name_is_raw(name) ||
            volume->disk->entry(volume, name, index, entry) == VOLUME_OK)
            return true;
    }
    return false;
}

static bool next_in_library(struct process *process, struct volume *volume, uint8_t *entry)
{
    struct search *search = &process->search;

    if (!rights_reach_library(process, search->pattern.name.user))
        return false;
    for (; search->next_name < search->count; search->next_name++, search->next_entry = 0) {
        if (next_of_file(search, volume, entry))
            return true;
    }
    return false;
}

enum file_status search_next(struct process *process, uint8_t entry[DIRECTORY_ENTRY_SIZE])
{
    struct search *search = &process->search;
    struct volume *volume;

    while (search->active) {
        enum file_status status = drive_enter(process, search->pattern.drive, &volume);
        if (status != FILE_OK)
            return status;
        if (search->raw)
            return read_raw_entry(volume, search->next_entry++, entry) ? FILE_OK : FILE_NOT_FOUND;
        if (search->label_due) {
            search->label_due = false;
            describe_label(volume, entry);
            return FILE_OK;
        }
        if (next_in_library(process, volume, entry))
            return FILE_OK;
        if (!search->every_user || ++search->pattern.name.user == USER_COUNT)
            search_end(search);
        else if ((status = list_library(process)) != FILE_OK)
            return status;
    }
    return FILE_NOT_FOUND;
}
