#include "kernel/search.h"

#include "kernel/directory.h"
#include "kernel/drive.h"
#include "kernel/process.h"
#include "kernel/rights.h"
#include "storage/image/entry.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

void name_with_attributes(uint8_t *bytes, const struct file_name *name, unsigned attributes)
{
    struct entry entry;

    entry_set_name(&entry, name, attributes);
    memcpy(bytes, entry.name, sizeof entry.name);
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
static void fill_map(struct search *search, struct entry *entry, uint32_t records)
{
    const struct volume_geometry *geometry = &search->geometry;

    for (unsigned place = 0; place << geometry->block_shift < records; place++) {
        if (search->next_block < geometry->directory_blocks ||
            search->next_block >= geometry->blocks)
            search->next_block = geometry->directory_blocks;
        entry_set_block(entry, geometry, place, search->next_block++);
    }
}

/* False if the file has no such entry. */
static bool describe(struct search *search, const struct file_name *name,
                     const struct file_info *info, uint32_t index, uint8_t *bytes)
{
    uint32_t capacity = entry_capacity(&search->geometry), first = index * capacity;
    struct entry entry = {0};

    if (index && first >= info->records)
        return false;
    uint32_t records = MIN(info->records - first, capacity);
    entry_set_name(&entry, name, info->attributes);
    entry_set_end(&entry, first + records);
    entry.last_record_bytes = info->last_record_bytes;
    fill_map(search, &entry, records);
    memcpy(bytes, &entry, sizeof entry);
    return true;
}

static bool read_raw_entry(struct volume *volume, uint32_t index, void *entry)
{
    static const struct file_name directory = {.text = RAW_DIRECTORY_NAME};
    uint8_t record[ENTRIES_PER_RECORD][DIRECTORY_ENTRY_SIZE];
    uint32_t count = 1;

    if (!volume->disk || volume->ops->read(volume, &directory, index / ENTRIES_PER_RECORD, &count,
                                           *record) != VOLUME_OK)
        return false;
    memcpy(entry, record[index % ENTRIES_PER_RECORD], DIRECTORY_ENTRY_SIZE);
    return true;
}

/* A folder, and a disk that has no label, get a blank one. */
static void describe_label(struct volume *volume, uint8_t *bytes)
{
    struct entry label;

    if (!read_raw_entry(volume, 0, &label) || !entry_is_label(&label))
        label = entry_blank_label();
    memcpy(bytes, &label, sizeof label);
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

bool search_finds_hole(struct volume *volume, const struct file_name *name, uint32_t record)
{
    struct volume_geometry geometry;
    uint8_t entry[DIRECTORY_ENTRY_SIZE];

    return volume->disk && volume->ops->geometry(volume, &geometry) == VOLUME_OK &&
           volume->disk->entry(volume, name, record / entry_capacity(&geometry), entry) ==
               VOLUME_UNWRITTEN;
}
