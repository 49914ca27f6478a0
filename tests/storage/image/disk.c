#include "tests/storage/image/disk.h"

#include <stdlib.h>

static const struct file_name directory = {.text = RAW_DIRECTORY_NAME};

struct volume *open_or_make_image(const char *folder, const char *name, const char *format,
                                  struct inline_queue *queue, struct collector *log)
{
    char *path = text_of("%s/%s", folder, name);
    struct image_options options = {
        .path = path, .format = format, .disk = &queue->queue, .reporter = &log->reporter};
    struct image_notes notes;
    bool exists = host_exists(folder, name) || image_create(&options, &notes);
    struct volume *volume = exists ? image_open(&options, &notes) : NULL;

    free(path);
    assert_string_equal(notes.problem, "");
    return volume;
}

struct volume *open_floppy(struct store *store)
{
    return open_or_make_image(store->folder, IMAGE_FILE, "ibm-3740", &store->queue, &store->log);
}

struct volume *open_hard_disk(struct store *store)
{
    return open_or_make_image(store->folder, IMAGE_FILE, "turbodos-1g", &store->queue, &store->log);
}

int floppy_setup(void **state)
{
    *state = store_new(open_floppy);
    return 0;
}

uint32_t free_blocks(struct volume *volume)
{
    struct volume_geometry geometry;

    assert_ok(volume->ops->geometry(volume, &geometry));
    return geometry.free_blocks;
}

static void read_entries(struct store *store, unsigned slot, struct entry *entries)
{
    assert_ok(VOLUME(store, read, &directory, slot / ENTRIES_PER_RECORD, &(uint32_t){1},
                     (uint8_t *)entries));
}

struct entry entry_at(struct store *store, unsigned slot)
{
    struct entry entries[ENTRIES_PER_RECORD];

    read_entries(store, slot, entries);
    return entries[slot % ENTRIES_PER_RECORD];
}

void put_entry(struct store *store, unsigned slot, struct entry entry)
{
    struct entry entries[ENTRIES_PER_RECORD];

    read_entries(store, slot, entries);
    entries[slot % ENTRIES_PER_RECORD] = entry;
    assert_ok(VOLUME(store, write, &directory, slot / ENTRIES_PER_RECORD, 1, (uint8_t *)entries));
}
