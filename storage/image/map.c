#include "storage/image/map.h"

#include "storage/base/alloc.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

enum {
    HEAD_BYTES = 14,
    TAIL_BYTES = 16,
    MAP_BYTES = HEAD_BYTES + TAIL_BYTES,
    MAP_BLOCKS = MAP_BYTES * CHAR_BIT,
    MAP_MARK = 0xfe,
};

struct map_entry {
    uint8_t user, head[HEAD_BYTES], mark, tail[TAIL_BYTES];
};

static struct entry *copy_of(const struct block_map *map, uint32_t index)
{
    return &map->directory->entries[1 + index];
}

static struct map_entry read_copy(const struct block_map *map, uint32_t index)
{
    struct map_entry entry;

    memcpy(&entry, copy_of(map, index), sizeof entry);
    return entry;
}

void block_map_init(struct block_map *map, struct image_directory *directory)
{
    uint32_t entries = (directory->geometry->blocks + MAP_BLOCKS - 1) / MAP_BLOCKS;

    *map = (struct block_map){directory, allocate((size_t)entries * MAP_BYTES), .entries = entries};
}

void block_map_free(struct block_map *map)
{
    free(map->bits);
}

void block_map_clear(struct block_map *map)
{
    const struct volume_geometry *geometry = map->directory->geometry;

    memset(map->bits, 0, (size_t)map->entries * MAP_BYTES);
    map->free_blocks = geometry->blocks;
    map->lowest_free = map->changed_from = 0;
    map->changed_to = map->entries;
    for (uint32_t block = 0; block < geometry->directory_blocks; block++)
        block_map_mark(map, block, true);
}

void block_map_find_copy(struct block_map *map)
{
    struct image_directory *directory = map->directory;

    if (map->entries >= directory->geometry->directory_entries ||
        !entry_is_label(directory->entries))
        return;
    for (uint32_t i = 0; i < map->entries; i++) {
        struct map_entry entry = read_copy(map, i);

        if (entry.user != ENTRY_FREE || entry.mark != MAP_MARK)
            return;
    }
    directory->first_slot = 1 + map->entries;
}

static bool is_set(const uint8_t *bits, uint32_t bit)
{
    return bits[bit / CHAR_BIT] >> bit % CHAR_BIT & 1;
}

void block_map_merge_copy(struct block_map *map)
{
    for (uint32_t i = 0; map->directory->first_slot && i < map->entries; i++) {
        struct map_entry entry = read_copy(map, i);
        uint32_t first = i * MAP_BLOCKS;
        uint8_t bits[MAP_BYTES];

        memcpy(bits, entry.head, HEAD_BYTES);
        memcpy(bits + HEAD_BYTES, entry.tail, TAIL_BYTES);
        for (uint32_t bit = 0; bit < MIN(MAP_BLOCKS, map->directory->geometry->blocks - first);
             bit++) {
            if (is_set(bits, bit))
                block_map_mark(map, first + bit, true);
        }
    }
}

bool block_map_used(const struct block_map *map, uint32_t block)
{
    return is_set(map->bits, block);
}

void block_map_mark(struct block_map *map, uint32_t block, bool used)
{
    if (block_map_used(map, block) == used)
        return;
    map->bits[block / CHAR_BIT] ^= 1U << block % CHAR_BIT;
    map->changed_from = MIN(map->changed_from, block / MAP_BLOCKS);
    map->changed_to = MAX(map->changed_to, block / MAP_BLOCKS + 1);
    if (used) {
        map->free_blocks--;
    } else {
        map->free_blocks++;
        map->lowest_free = MIN(map->lowest_free, block);
    }
}

uint32_t block_map_take(struct block_map *map)
{
    if (!map->free_blocks)
        return 0;
    while (block_map_used(map, map->lowest_free))
        map->lowest_free++;
    block_map_mark(map, map->lowest_free, true);
    return map->lowest_free;
}

int block_map_store(struct block_map *map)
{
    uint32_t from = map->changed_from, to = map->changed_to;

    if (!map->directory->first_slot || from >= to)
        return 0;
    for (uint32_t i = from; i < to; i++) {
        struct map_entry entry = {.user = ENTRY_FREE, .mark = MAP_MARK};
        const uint8_t *bits = map->bits + (size_t)i * MAP_BYTES;

        memcpy(entry.head, bits, HEAD_BYTES);
        memcpy(entry.tail, bits + HEAD_BYTES, TAIL_BYTES);
        memcpy(copy_of(map, i), &entry, sizeof entry);
    }
    map->changed_from = map->entries;
    map->changed_to = 0;
    return image_directory_store(map->directory, copy_of(map, from), copy_of(map, to - 1));
}

static uint32_t count_vacancies(const struct image_directory *directory)
{
    uint32_t count = 0;

    for (uint32_t slot = 0; slot < directory->geometry->directory_entries; slot++)
        count += directory->entries[slot].user == ENTRY_FREE;
    return count;
}

/* Nothing has been stored while there was no copy, so all of it counts as changed. */
int block_map_install(struct block_map *map)
{
    struct image_directory *directory = map->directory;
    struct entry *label = directory->entries;
    struct entry *vacancy = label + directory->geometry->directory_entries - 1;
    uint32_t needed = 1 + map->entries;
    int error = 0;

    if (directory->first_slot || count_vacancies(directory) <= needed)
        return 0;
    for (uint32_t slot = needed; !error && slot-- > 0;) {
        struct entry *entry = &directory->entries[slot];

        if (entry->user == ENTRY_FREE)
            continue;
        while (vacancy->user != ENTRY_FREE)
            vacancy--;
        error = image_directory_move(directory, entry, vacancy);
    }
    if (error)
        return error;
    if (!entry_is_label(label))
        *label = entry_blank_label();
    directory->first_slot = needed;
    error = block_map_store(map);
    return error ? error : image_directory_store(directory, label, label);
}
