#include "storage/image/raw.h"

#include <string.h>
#include <sys/param.h>

static bool is_directory(const struct file_name *name)
{
    return memcmp(name->text, RAW_DIRECTORY_NAME, FILE_NAME_LENGTH) == 0;
}

static uint32_t start_of(const struct image *image, const struct file_name *name)
{
    return is_directory(name) ? image->medium.format.first_record : 0;
}

uint32_t raw_records(const struct image *image, const struct file_name *name)
{
    return is_directory(name) ? image_directory_records(&image->directory)
                              : image->medium.format.records;
}

enum volume_status raw_read(struct image *image, const struct file_name *name, uint32_t record,
                            uint32_t *count, uint8_t *data)
{
    uint32_t records = raw_records(image, name);

    *count = record < records ? MIN(*count, records - record) : 0;
    if (!*count)
        return VOLUME_UNWRITTEN;
    int error = medium_read(&image->medium, start_of(image, name) + record, *count, data);

    if (error)
        *count = 0;
    return image_status(image, error);
}

enum volume_status raw_write(struct image *image, const struct file_name *name, uint32_t record,
                             uint32_t count, const uint8_t *data)
{
    uint32_t directory = image->medium.format.first_record, first = start_of(image, name) + record;

    if (image->volume.read_only)
        return VOLUME_READ_ONLY;
    if ((uint64_t)record + count > raw_records(image, name))
        return VOLUME_FULL;
    if (first + count > directory && first < directory + image_directory_records(&image->directory))
        image->directory.stale = true;
    return image_status(image, medium_write(&image->medium, first, count, data));
}

static enum volume_status copy_entry(struct volume *volume, const struct file_name *name,
                                     uint32_t index, uint8_t entry[32])
{
    struct image *image = image_of(volume);
    struct image_file *file;
    enum volume_status status = image_find(image, name, &file);

    if (status != VOLUME_OK)
        return status;
    const struct entry *found = image_file_entry(&image->directory, file, index);

    if (!found)
        return VOLUME_UNWRITTEN;
    memcpy(entry, found, sizeof *found);
    return VOLUME_OK;
}

static enum volume_status rebuild_map(struct volume *volume)
{
    struct image *image = image_of(volume);
    int error = survey_take(&image->survey, &image->directory, &image->map);

    image->prepared = false;
    return error ? image_status(image, error) : image_prepare(image);
}

static int close_up(struct image_directory *directory)
{
    struct entry *vacancy = &directory->entries[directory->first_slot];
    const struct entry *end = directory->entries + directory->geometry->directory_entries;
    int error = 0;

    for (struct entry *entry = vacancy; !error && entry < end; entry++) {
        if (entry->user == ENTRY_FREE)
            continue;
        if (entry != vacancy)
            error = image_directory_move(directory, entry, vacancy);
        vacancy++;
    }
    return error;
}

static enum volume_status reorganize(struct volume *volume)
{
    struct image *image = image_of(volume);
    enum volume_status status = image_enter(image);

    if (status == VOLUME_OK)
        status = image_prepare(image);
    if (status != VOLUME_OK || image->survey.anchored)
        return status;
    return image_status(image, close_up(&image->directory));
}

const struct disk_ops image_disk_ops = {
    .entry = copy_entry,
    .rebuild_map = rebuild_map,
    .reorganize = reorganize,
};
