/* An image's side of storage/volume.h. */
#include "storage/base/alloc.h"
#include "storage/image/contents.h"
#include "storage/image/raw.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

static uint32_t records_of(const struct image *image, const struct image_file *file)
{
    return entry_end(image_file_last(&image->directory, file));
}

static enum volume_status find_to_change(struct image *image, const struct file_name *name,
                                         struct image_file **file)
{
    enum volume_status status = image_find(image, name, file);

    return status == VOLUME_OK ? image_prepare(image) : status;
}

static bool may_name(const struct image *image, const struct file_name *name)
{
    return survey_allows(&image->medium.format, name) && !file_name_is_raw(name);
}

static enum volume_status image_stat(struct volume *volume, const struct file_name *name,
                                     struct file_info *info)
{
    struct image *image = image_of(volume);
    struct image_file *file;

    if (file_name_is_raw(name)) {
        *info = (struct file_info){.records = MIN(raw_records(image, name), FILE_MAX_RECORDS)};
        return VOLUME_OK;
    }
    enum volume_status status = image_find(image, name, &file);

    if (status != VOLUME_OK)
        return status;
    const struct entry *first = &image->directory.entries[file->slots[0]];
    const struct entry *last = image_file_last(&image->directory, file);

    *info = (struct file_info){
        .records = entry_end(last),
        .attributes = entry_attributes(first) & ATTRIBUTES_STORED,
        .last_record_bytes = last->last_record_bytes < RECORD_SIZE ? last->last_record_bytes : 0,
    };
    return VOLUME_OK;
}

static int compare_names(const void *one, const void *other)
{
    return memcmp(one, other, sizeof(struct file_name));
}

static enum volume_status image_list(struct volume *volume, unsigned user, struct file_name **names,
                                     size_t *count)
{
    struct image *image = image_of(volume);
    enum volume_status status = image_enter(image);

    *names = NULL;
    *count = 0;
    for (struct image_file *file = NULL; (file = table_next(&image->directory.files, file));) {
        if (file->name.user == user && !file_name_is_raw(&file->name)) {
            *names = make_room(*names, *count, sizeof **names);
            (*names)[(*count)++] = file->name;
        }
    }
    if (*count)
        qsort(*names, *count, sizeof **names, compare_names);
    return status;
}

static enum volume_status image_create_file(struct volume *volume, const struct file_name *name)
{
    struct image *image = image_of(volume);
    struct image_file *file;
    struct entry entry = {0};

    if (!may_name(image, name))
        return VOLUME_BAD_NAME;
    enum volume_status status = image_find(image, name, &file);

    if (status != VOLUME_NOT_FOUND)
        return status == VOLUME_OK ? VOLUME_EXISTS : status;
    status = image_prepare(image);
    if (status != VOLUME_OK)
        return status;
    struct entry *vacancy = image_directory_vacancy(&image->directory);

    if (!vacancy)
        return VOLUME_DIRECTORY_FULL;
    entry_set_name(&entry, name, 0);
    return image_status(image, image_directory_add(&image->directory, vacancy, &entry));
}

static enum volume_status image_remove(struct volume *volume, const struct file_name *name)
{
    struct image *image = image_of(volume);
    struct image_file *file;
    enum volume_status status = find_to_change(image, name, &file);

    return status == VOLUME_OK ? contents_remove(image, file) : status;
}

/* Gives all of a file's entries the name, and those of the attributes that are in `mask`. */
static enum volume_status restamp(struct image *image, struct image_file *file,
                                  const struct file_name *name, unsigned attributes, unsigned mask)
{
    struct image_directory *directory = &image->directory;

    for (uint32_t i = 0; i < file->count; i++) {
        struct entry *entry = &directory->entries[file->slots[i]];

        entry_set_name(entry, name, (entry_attributes(entry) & ~mask) | (attributes & mask));
    }
    table_remove(&directory->files, file);
    file->name = *name;
    table_insert(&directory->files, file);
    return image_status(image, image_file_store(directory, file));
}

static enum volume_status image_rename(struct volume *volume, const struct file_name *from,
                                       const struct file_name *to, bool replace)
{
    struct image *image = image_of(volume);
    struct image_file *file;

    if (!may_name(image, to) || to->user != from->user)
        return VOLUME_BAD_NAME;
    enum volume_status status = image_find(image, from, &file);
    struct image_file *other = table_find(&image->directory.files, to);

    if (status == VOLUME_OK)
        status = other && !replace ? VOLUME_EXISTS : image_prepare(image);
    if (status == VOLUME_OK && other && other != file)
        status = contents_remove(image, other);
    return status == VOLUME_OK ? restamp(image, file, to, 0, 0) : status;
}

static enum volume_status image_set_info(struct volume *volume, const struct file_name *name,
                                         const struct file_info *info)
{
    struct image *image = image_of(volume);
    struct image_file *file;
    enum volume_status status = find_to_change(image, name, &file);

    if (status != VOLUME_OK)
        return status;
    image_file_last(&image->directory, file)->last_record_bytes =
        records_of(image, file) && info->last_record_bytes < RECORD_SIZE ? info->last_record_bytes
                                                                         : 0;
    return restamp(image, file, name, info->attributes, ATTRIBUTES_STORED);
}

static enum volume_status image_read(struct volume *volume, const struct file_name *name,
                                     uint32_t record, uint32_t *count, uint8_t *data)
{
    struct image *image = image_of(volume);
    struct image_file *file;

    if (file_name_is_raw(name))
        return raw_read(image, name, record, count, data);
    enum volume_status status = image_find(image, name, &file);

    if (status == VOLUME_OK)
        return contents_read(image, file, record, count, data);
    *count = 0;
    return status;
}

static enum volume_status image_truncate(struct volume *volume, const struct file_name *name,
                                         uint32_t records)
{
    struct image *image = image_of(volume);
    struct image_file *file;

    if (file_name_is_raw(name))
        return VOLUME_READ_ONLY;
    enum volume_status status = image_find(image, name, &file);

    if (status != VOLUME_OK || records >= records_of(image, file))
        return status;
    status = image_prepare(image);
    return status == VOLUME_OK ? contents_shorten(image, file, records) : status;
}

static enum volume_status image_write(struct volume *volume, const struct file_name *name,
                                      uint32_t record, uint32_t count, const uint8_t *data)
{
    struct image *image = image_of(volume);
    struct image_file *file;

    if (file_name_is_raw(name))
        return raw_write(image, name, record, count, data);
    enum volume_status status = find_to_change(image, name, &file);

    if (status != VOLUME_OK)
        return status;
    if ((uint64_t)record + count > FILE_MAX_RECORDS)
        return VOLUME_FULL;
    uint32_t records = records_of(image, file);

    status = contents_write(image, file, record, count, data);
    if (status != VOLUME_OK)
        image_truncate(volume, name, records);
    return status;
}

/* Nothing is cached for a file but its place in the index. */
static void image_release(struct volume *volume, const struct file_name *name)
{
    (void)volume, (void)name;
}

static enum volume_status image_geometry(struct volume *volume, struct volume_geometry *geometry)
{
    struct image *image = image_of(volume);
    enum volume_status status = image_enter(image);

    *geometry = image->medium.format.geometry;
    geometry->free_blocks = image->map.free_blocks;
    return status;
}

static void image_destroy(struct volume *volume)
{
    struct image *image = image_of(volume);

    block_map_free(&image->map);
    image_directory_free(&image->directory);
    if (image->medium.descriptor >= 0)
        close(image->medium.descriptor);
    free(image->path);
    free(image->diskdefs);
    free(image);
}

const struct volume_ops image_volume_ops = {
    .stat = image_stat,
    .list = image_list,
    .create = image_create_file,
    .remove = image_remove,
    .rename = image_rename,
    .set_info = image_set_info,
    .read = image_read,
    .write = image_write,
    .truncate = image_truncate,
    .release = image_release,
    .geometry = image_geometry,
    .sync = image_sync,
    .destroy = image_destroy,
};
