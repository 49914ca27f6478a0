/* The files of a CP/M disk, through the image volume. */
#include "storage/base/alloc.h"
#include "storage/image.h"
#include "storage/import/readers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Holes read as zeros. NULL if the image lacks some of it. */
static uint8_t *read_file(struct volume *volume, const struct file_name *name, uint32_t records)
{
    uint8_t *bytes = allocate((size_t)records * RECORD_SIZE + 1);

    for (uint32_t record = 0, count; record < records; record += count) {
        count = records - record;

        enum volume_status status =
            volume->ops->read(volume, name, record, &count, bytes + (size_t)record * RECORD_SIZE);

        if (status == VOLUME_UNWRITTEN) {
            count = 1;
        } else if (status != VOLUME_OK) {
            free(bytes);
            return NULL;
        }
    }
    return bytes;
}

static bool add_file(struct import *import, struct volume *volume, struct volume *twin,
                     const struct file_name *name)
{
    char text[FILE_NAME_TEXT_SIZE], path[sizeof "255:" + FILE_NAME_TEXT_SIZE];
    struct finding finding = {.path = path, .name = text, .user = name->user};
    struct file_info info = {0};
    enum volume_status status = volume->ops->stat(volume, name, &info);
    size_t size = (size_t)info.records * RECORD_SIZE;

    snprintf(path, sizeof path, "%u:%s", name->user, file_name_format(name, text));
    if (!import_fits(import, path, size))
        return false;

    uint8_t *bytes = read_file(volume, name, info.records);
    uint8_t *other = twin ? read_file(twin, name, info.records) : NULL;

    if (status != VOLUME_OK || !bytes)
        finding.problem = "the image lacks part of it";
    else if (other && memcmp(bytes, other, size) != 0)
        finding.problem = "it lies on a bad sector";
    if (size > 0 && info.last_record_bytes % RECORD_SIZE)
        size -= RECORD_SIZE - info.last_record_bytes % RECORD_SIZE;
    finding.contents = (struct span){bytes, size};
    finding.attributes = info.attributes & ATTRIBUTES_STORED;

    bool added = import_add(import, finding);

    free(bytes);
    free(other);
    return added;
}

static bool add_library(struct import *import, struct volume *volume, struct volume *twin,
                        unsigned user)
{
    struct file_name *names = NULL;
    size_t count = 0;
    bool accepted = volume->ops->list(volume, user, &names, &count) == VOLUME_OK ||
                    refuse(import->problem, "its directory cannot be read");

    for (size_t i = 0; accepted && i < count; i++)
        accepted = add_file(import, volume, twin, &names[i]);
    free(names);
    return accepted;
}

bool disk_read(struct import *import, struct span input, const uint8_t *twin)
{
    struct image_options options = {.path = "",
                                    .bytes = input.bytes,
                                    .size = input.size,
                                    .format = import->format,
                                    .diskdefs = import->diskdefs};
    struct image_notes notes;
    struct volume *volume = image_open(&options, &notes);

    if (notes.problem[0])
        refuse(import->problem, "%s", notes.problem);
    if (!volume)
        return false;
    options.bytes = twin;

    struct volume *other = twin ? image_open(&options, &notes) : NULL;
    bool accepted = true;

    for (unsigned user = 0; accepted && user < USER_COUNT; user++)
        accepted = add_library(import, volume, other, user);
    if (accepted && import->count == 0)
        accepted = refuse(import->problem,
                          "it has no files as a disk of format %s; name its format, if it has "
                          "another",
                          image_format(volume));
    volume->ops->destroy(volume);
    if (other)
        other->ops->destroy(other);
    return accepted;
}
