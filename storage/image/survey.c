#include "storage/image/survey.h"

#include <string.h>
#include <sys/param.h>

enum {
    FIRST_PASSWORD = 16,
    CPM3_LABEL = 0x20,
    TIME_STAMPS = 0x21,
};

static bool is_password(const struct disk_format *format, unsigned user)
{
    return format->stated.passwords && user >= FIRST_PASSWORD && user < USER_COUNT;
}

static bool is_anchored(const struct disk_format *format, const struct entry *entry)
{
    return entry->user == CPM3_LABEL || entry->user == TIME_STAMPS ||
           is_password(format, entry->user);
}

/* An entry of zeros would otherwise pass for an empty file. */
bool survey_allows(const struct disk_format *format, const struct file_name *name)
{
    return name->text[0] && file_name_valid(name) && !is_password(format, name->user);
}

/* The entry that the index has for the same part of the same file, or NULL. */
static const struct entry *indexed_as(const struct image_directory *directory,
                                      const struct entry *entry)
{
    struct file_name name = entry_name(entry);

    return image_file_entry(directory, table_find(&directory->files, &name),
                            entry_index(entry, directory->geometry));
}

static const char *claim_block(struct block_map *map, const struct entry *entry, unsigned place)
{
    const struct medium *medium = map->directory->medium;
    const struct volume_geometry *geometry = map->directory->geometry;
    uint32_t block = entry_block(entry, geometry, place), shift = geometry->block_shift;
    uint32_t first = entry_index(entry, geometry) * entry_capacity(geometry) + (place << shift);
    uint32_t used = entry_end(entry) > first ? MIN(entry_end(entry) - first, 1U << shift) : 0;

    if (!block)
        return NULL;
    if (block < geometry->directory_blocks || block >= geometry->blocks)
        return "has a block outside the disk's data area";
    if (block_map_used(map, block))
        return "has a block that is already in use";
    block_map_mark(map, block, true);
    if (!medium_holds(medium, medium->format.first_record + (block << shift), used))
        return "goes beyond the end of the image, which is truncated";
    return NULL;
}

/* Returns what is wrong with it, or NULL. */
static const char *take_entry(struct block_map *map, uint32_t slot)
{
    struct image_directory *directory = map->directory;
    const struct entry *entry = &directory->entries[slot], *other = indexed_as(directory, entry);
    const char *fault = NULL;

    if (other)
        return memcmp(other, entry, sizeof *entry) == 0 ? NULL : "has the same extent twice";
    image_directory_index(directory, slot);
    for (unsigned place = 0; place < entry_places(directory->geometry); place++) {
        const char *found = claim_block(map, entry, place);

        fault = fault ? fault : found;
    }
    return fault;
}

static void examine(struct survey *survey, struct block_map *map, uint32_t slot)
{
    const struct entry *entry = &map->directory->entries[slot];
    struct file_name name = entry_name(entry);
    char text[FILE_NAME_TEXT_SIZE];

    if (!survey_allows(&map->directory->medium->format, &name) ||
        entry->extent >= ENTRY_MODULE_EXTENTS || entry->records > ENTRY_EXTENT_RECORDS) {
        survey->senseless++;
        if (!survey->faults++)
            refuse(survey->damage, "directory entry %u is not a file's", slot);
        return;
    }
    const char *fault = take_entry(map, slot);

    survey->sound++;
    if (fault && !survey->faults++)
        refuse(survey->damage, "%s of user %u %s (directory entry %u)",
               file_name_format(&name, text), name.user, fault, slot);
}

int survey_take(struct survey *survey, struct image_directory *directory, struct block_map *map)
{
    int error = image_directory_read(directory);

    *survey = (struct survey){0};
    if (error)
        return error;
    block_map_clear(map);
    block_map_find_copy(map);
    for (uint32_t slot = 0; slot < directory->geometry->directory_entries; slot++) {
        if (is_anchored(&directory->medium->format, &directory->entries[slot]))
            survey->anchored = true;
        else if (directory->entries[slot].user != ENTRY_FREE)
            examine(survey, map, slot);
    }
    return 0;
}

int survey_drop_twins(struct image_directory *directory)
{
    int error = 0;

    for (uint32_t slot = 0; !error && slot < directory->geometry->directory_entries; slot++) {
        struct entry *entry = &directory->entries[slot];
        const struct entry *indexed = indexed_as(directory, entry);

        if (indexed && indexed != entry) {
            entry->user = ENTRY_FREE;
            error = image_directory_store(directory, entry, entry);
        }
    }
    return error;
}
