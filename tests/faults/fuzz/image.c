/* A diskdefs file that defines the format "f", a zero byte, and a disk in that format. */
#include "storage/image.h"
#include "tests/faults/fuzz/targets.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_FILES = 8, /* That are read, in each library. */
    PIECE = 16,
};

static void use_file(struct volume *volume, const struct file_name *name)
{
    uint8_t data[PIECE * RECORD_SIZE] = {0};
    struct file_info info;
    enum volume_status status = volume->ops->stat(volume, name, &info);

    assert(status == VOLUME_OK && info.records <= FILE_MAX_RECORDS);
    volume->ops->read(volume, name, 0, &(uint32_t){PIECE}, data);
    volume->ops->read(volume, name, info.records - 1, &(uint32_t){PIECE}, data);
    volume->disk->entry(volume, name, 0, data);
    volume->ops->write(volume, name, info.records, PIECE, data);
    if (name->text[0] % 2)
        volume->ops->truncate(volume, name, info.records / 2);
    else if (name->text[1] % 2)
        volume->ops->remove(volume, name);
}

static void use_volume(struct volume *volume)
{
    struct volume_geometry geometry;
    struct file_name made, *names;
    size_t count;

    file_name_parse(&made, 0, "MADE");
    volume->ops->create(volume, &made);
    for (unsigned user = 0; user < USER_COUNT; user++) {
        if (volume->ops->list(volume, user, &names, &count) != VOLUME_OK)
            continue;
        for (size_t i = 0; i < count && i < MOST_FILES; i++)
            use_file(volume, &names[i]);
        free(names);
    }
    if (volume->ops->geometry(volume, &geometry) == VOLUME_OK)
        assert(geometry.free_blocks <= geometry.blocks);
}

/* A disk that was found sound must be so after it has been written. */
static void mount_twice(const struct image_options *options)
{
    struct image_notes notes;
    struct volume *volume = image_open(options, &notes);

    assert(volume || notes.problem[0]);
    if (!volume)
        return;

    bool sound = !notes.problem[0];

    use_volume(volume);
    volume->ops->destroy(volume);
    if (!sound)
        return;
    volume = image_open(options, &notes);
    assert(volume && !notes.problem[0]);
    volume->ops->destroy(volume);
}

int fuzz_image(const uint8_t *bytes, size_t size)
{
    const uint8_t *zero = memchr(bytes, 0, size);

    if (!zero)
        return 0;

    struct memory_file diskdefs = memory_file_make(bytes, (size_t)(zero - bytes));
    struct memory_file disk = memory_file_make(zero + 1, (size_t)(bytes + size - zero - 1));

    mount_twice(
        &(struct image_options){.path = disk.path, .format = "f", .diskdefs = diskdefs.path});
    close(disk.descriptor);
    close(diskdefs.descriptor);
    return 0;
}
