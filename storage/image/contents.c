#include "storage/image/contents.h"

#include <errno.h>
#include <string.h>
#include <sys/param.h>

/* As much of a run of a file's records as lies in one block. */
struct piece {
    uint32_t index; /* Of the entry. */
    unsigned place; /* In its map. */
    uint32_t within, count;
};

static struct piece piece_at(const struct image *image, uint32_t record, uint32_t end)
{
    const struct volume_geometry *geometry = image->directory.geometry;
    uint32_t capacity = entry_capacity(geometry), block_records = 1U << geometry->block_shift;
    uint32_t within = record % block_records;

    return (struct piece){record / capacity, record % capacity / block_records, within,
                          MIN(end - record, block_records - within)};
}

static uint32_t start_of(const struct image *image, uint32_t block)
{
    return image->medium.format.first_record + (block << image->directory.geometry->block_shift);
}

/* Reads from one block, and leaves `*count` 0 at a hole. */
static int read_piece(const struct image *image, const struct image_file *file, uint32_t record,
                      uint32_t *count, uint8_t *data)
{
    const struct volume_geometry *geometry = image->directory.geometry;
    const struct entry *entry =
        image_file_entry(&image->directory, file, record / entry_capacity(geometry));
    uint32_t wanted = *count;

    *count = 0;
    if (!entry || record >= entry_end(entry))
        return 0;
    struct piece piece = piece_at(image, record, record + MIN(wanted, entry_end(entry) - record));
    uint32_t block = entry_block(entry, geometry, piece.place);
    uint32_t first = start_of(image, block) + piece.within;

    if (!block)
        return 0;
    if (block < geometry->directory_blocks || block >= geometry->blocks ||
        !medium_holds(&image->medium, first, piece.count))
        return ENXIO;
    *count = piece.count;
    return medium_read(&image->medium, first, piece.count, data);
}

enum volume_status contents_read(struct image *image, const struct image_file *file,
                                 uint32_t record, uint32_t *count, uint8_t *data)
{
    uint32_t wanted = *count, done = 0, got = wanted;

    *count = 0;
    for (; done < wanted && got; done += got) {
        got = wanted - done;
        int error = read_piece(image, file, record + done, &got, data + (size_t)done * RECORD_SIZE);

        if (error)
            return image_status(image, error);
    }
    *count = done;
    return done ? VOLUME_OK : VOLUME_UNWRITTEN;
}

/* What lies in an entry's blocks beyond its end may be anybody's, and is about to be readable. */
static int clear_gap(struct image *image, const struct entry *entry, uint32_t from, uint32_t to)
{
    int error = 0;

    while (!error && from < to) {
        struct piece piece = piece_at(image, from, to);
        uint32_t block = entry_block(entry, image->directory.geometry, piece.place);

        if (block)
            error =
                medium_fill(&image->medium, start_of(image, block) + piece.within, piece.count, 0);
        from += piece.count;
    }
    return error;
}

/* Writes the data, having cleared a new block, and changes `entry` to match. */
static enum volume_status fill_piece(struct image *image, struct entry *entry, uint32_t record,
                                     struct piece piece, const uint8_t *data)
{
    const struct volume_geometry *geometry = image->directory.geometry;
    uint32_t old_block = entry_block(entry, geometry, piece.place);
    uint32_t block = old_block ? old_block : block_map_take(&image->map);
    uint32_t block_records = 1U << geometry->block_shift;
    uint32_t end = MAX(entry_end(entry), piece.index * entry_capacity(geometry));

    if (!block)
        return VOLUME_FULL;
    int error = clear_gap(image, entry, end, record);

    if (!error && !old_block && piece.count < block_records)
        error = medium_fill(&image->medium, start_of(image, block), block_records, 0);
    if (!error)
        error =
            medium_write(&image->medium, start_of(image, block) + piece.within, piece.count, data);
    if (error && !old_block)
        block_map_mark(&image->map, block, false);
    entry_set_block(entry, geometry, piece.place, block);
    if (record + piece.count > end)
        entry_set_end(entry, record + piece.count);
    return image_status(image, error ? error : block_map_store(&image->map));
}

static enum volume_status write_piece(struct image *image, const struct image_file *file,
                                      uint32_t record, struct piece piece, const uint8_t *data)
{
    struct image_directory *directory = &image->directory;
    struct entry *present = image_file_entry(directory, file, piece.index);
    struct entry *home = present ? present : image_directory_vacancy(directory);
    struct entry entry = {0};

    if (!home)
        return VOLUME_DIRECTORY_FULL;
    if (present)
        entry = *present;
    else
        entry_set_name(&entry, &file->name, entry_attributes(&directory->entries[file->slots[0]]));
    enum volume_status status = fill_piece(image, &entry, record, piece, data);

    if (status != VOLUME_OK || memcmp(home, &entry, sizeof entry) == 0)
        return status;
    if (!present)
        return image_status(image, image_directory_add(directory, home, &entry));
    *home = entry;
    return image_status(image, image_directory_store(directory, home, home));
}

enum volume_status contents_write(struct image *image, const struct image_file *file,
                                  uint32_t record, uint32_t count, const uint8_t *data)
{
    enum volume_status status = VOLUME_OK;

    for (uint32_t done = 0; status == VOLUME_OK && done < count;) {
        struct piece piece = piece_at(image, record + done, record + count);

        status = write_piece(image, file, record + done, piece, data + (size_t)done * RECORD_SIZE);
        done += piece.count;
    }
    return status;
}

/* In memory only: the map is stored after the entry. */
static void free_blocks(struct image *image, struct entry *entry, unsigned first_place)
{
    const struct volume_geometry *geometry = image->directory.geometry;

    for (unsigned place = first_place; place < entry_places(geometry); place++) {
        uint32_t block = entry_block(entry, geometry, place);

        if (block)
            block_map_mark(&image->map, block, false);
        entry_set_block(entry, geometry, place, 0);
    }
}

/* The last goes first, so that a kill leaves a shorter file. An entry keeps its map, as in CP/M. */
static int drop_entries(struct image *image, struct image_file *file, uint32_t kept)
{
    int error = 0;

    for (uint32_t left = file->count; !error && left > kept; left--) {
        struct entry copy = *image_file_last(&image->directory, file);

        free_blocks(image, &copy, 0);
        error = image_file_drop_last(&image->directory, file);
    }
    return error;
}

enum volume_status contents_shorten(struct image *image, struct image_file *file, uint32_t records)
{
    struct image_directory *directory = &image->directory;
    const struct volume_geometry *geometry = directory->geometry;
    struct piece last = piece_at(image, records ? records - 1 : 0, records);
    uint32_t before = 0;

    while (entry_index(&directory->entries[file->slots[before]], geometry) < last.index)
        before++;
    int error = drop_entries(image, file, before + 1);

    if (error)
        return image_status(image, error);
    /* If the new end lies in a hole, this is a later entry, which is emptied to mark it. */
    struct entry *entry = image_file_last(directory, file);
    bool keeps_blocks = records && entry_index(entry, geometry) == last.index;

    if (keeps_blocks)
        error = clear_gap(image, entry, entry_end(entry), records);
    if (error)
        return image_status(image, error);
    free_blocks(image, entry, keeps_blocks ? last.place + 1 : 0);
    entry_set_end(entry, records);
    error = image_directory_store(directory, entry, entry);
    return image_status(image, error ? error : block_map_store(&image->map));
}

enum volume_status contents_remove(struct image *image, struct image_file *file)
{
    int error = drop_entries(image, file, 0);

    return image_status(image, error ? error : block_map_store(&image->map));
}
