#include "storage/image/directory.h"

#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

void image_directory_init(struct image_directory *directory, struct medium *medium)
{
    const struct volume_geometry *geometry = &medium->format.geometry;

    *directory = (struct image_directory){
        .medium = medium,
        .geometry = geometry,
        .files = TABLE_OF(struct image_file, link, name),
        .stale = true,
    };
    directory->entries = allocate((size_t)image_directory_records(directory) * RECORD_SIZE);
}

static void clear_index(struct image_directory *directory)
{
    for (struct image_file *file = NULL; (file = table_next(&directory->files, file));)
        free(file->slots);
    table_free_items(&directory->files);
}

void image_directory_free(struct image_directory *directory)
{
    clear_index(directory);
    free(directory->entries);
}

uint32_t image_directory_records(const struct image_directory *directory)
{
    return (directory->geometry->directory_entries + ENTRIES_PER_RECORD - 1) / ENTRIES_PER_RECORD;
}

int image_directory_read(struct image_directory *directory)
{
    int error = medium_read(directory->medium, directory->medium->format.first_record,
                            image_directory_records(directory), directory->entries);

    clear_index(directory);
    directory->first_slot = 0;
    directory->stale = error != 0;
    return error;
}

/* How many of the file's entries come before that index. */
static uint32_t rank_of(const struct image_directory *directory, const struct image_file *file,
                        uint32_t index)
{
    uint32_t low = 0, high = file->count;

    while (low < high) {
        uint32_t middle = (low + high) / 2;

        if (entry_index(&directory->entries[file->slots[middle]], directory->geometry) < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void image_directory_index(struct image_directory *directory, uint32_t slot)
{
    const struct entry *entry = &directory->entries[slot];
    struct file_name name = entry_name(entry);
    struct image_file *file = table_find(&directory->files, &name);

    if (!file) {
        file = allocate(sizeof *file);
        file->name = name;
        table_insert(&directory->files, file);
    }
    uint32_t rank = rank_of(directory, file, entry_index(entry, directory->geometry));

    file->slots = reallocate(file->slots, file->count + 1, sizeof *file->slots);
    memmove(file->slots + rank + 1, file->slots + rank, (file->count - rank) * sizeof *file->slots);
    file->slots[rank] = (uint16_t)slot;
    file->count++;
}

struct entry *image_file_entry(const struct image_directory *directory,
                               const struct image_file *file, uint32_t index)
{
    if (!file)
        return NULL;
    uint32_t rank = MIN(rank_of(directory, file, index), file->count - 1);
    struct entry *entry = &directory->entries[file->slots[rank]];

    return entry_index(entry, directory->geometry) == index ? entry : NULL;
}

struct entry *image_file_last(const struct image_directory *directory,
                              const struct image_file *file)
{
    return &directory->entries[file->slots[file->count - 1]];
}

struct entry *image_directory_vacancy(const struct image_directory *directory)
{
    for (uint32_t slot = directory->first_slot; slot < directory->geometry->directory_entries;
         slot++) {
        if (directory->entries[slot].user == ENTRY_FREE)
            return &directory->entries[slot];
    }
    return NULL;
}

int image_directory_store(struct image_directory *directory, const struct entry *first,
                          const struct entry *last)
{
    size_t record = (size_t)(first - directory->entries) / ENTRIES_PER_RECORD;
    size_t count = (size_t)(last - directory->entries) / ENTRIES_PER_RECORD + 1 - record;
    int error = medium_write(directory->medium, directory->medium->format.first_record + record,
                             count, &directory->entries[record * ENTRIES_PER_RECORD]);

    if (error)
        directory->stale = true;
    return error;
}

int image_file_store(struct image_directory *directory, const struct image_file *file)
{
    uint16_t first = file->slots[0], last = first;

    for (uint32_t i = 1; i < file->count; i++) {
        first = MIN(first, file->slots[i]);
        last = MAX(last, file->slots[i]);
    }
    return image_directory_store(directory, &directory->entries[first], &directory->entries[last]);
}

int image_directory_add(struct image_directory *directory, struct entry *vacancy,
                        const struct entry *entry)
{
    *vacancy = *entry;
    image_directory_index(directory, (uint32_t)(vacancy - directory->entries));
    return image_directory_store(directory, vacancy, vacancy);
}

int image_file_drop_last(struct image_directory *directory, struct image_file *file)
{
    struct entry *entry = image_file_last(directory, file);

    if (--file->count == 0) {
        table_remove(&directory->files, file);
        free(file->slots);
        free(file);
    }
    entry->user = ENTRY_FREE;
    return image_directory_store(directory, entry, entry);
}

int image_directory_move(struct image_directory *directory, struct entry *from, struct entry *to)
{
    struct file_name name = entry_name(from);
    struct image_file *file = table_find(&directory->files, &name);

    *to = *from;
    file->slots[rank_of(directory, file, entry_index(from, directory->geometry))] =
        (uint16_t)(to - directory->entries);
    int error = image_directory_store(directory, to, to);

    memset(from, ENTRY_FREE, sizeof *from);
    return error ? error : image_directory_store(directory, from, from);
}
