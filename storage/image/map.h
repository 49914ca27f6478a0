/* Which blocks are in use. A TurboDOS disk keeps a copy in the entries that follow its label. */
#ifndef STORAGE_IMAGE_MAP_H
#define STORAGE_IMAGE_MAP_H

#include "storage/image/directory.h"

struct block_map {
    struct image_directory *directory;
    uint8_t *bits;
    uint32_t entries; /* That its copy takes. */
    uint32_t free_blocks, lowest_free;
    uint32_t changed_from, changed_to; /* The copy's entries that may be behind. */
};

void block_map_init(struct block_map *map, struct image_directory *directory);
void block_map_free(struct block_map *map);

/* Leaves only the directory's own blocks in use. */
void block_map_clear(struct block_map *map);

/* If the disk has a label and a whole copy, keeps files out of those entries. */
void block_map_find_copy(struct block_map *map);

/* Adds the blocks that the copy has in use, lost ones among them. */
void block_map_merge_copy(struct block_map *map);

bool block_map_used(const struct block_map *map, uint32_t block);
void block_map_mark(struct block_map *map, uint32_t block, bool used);

/* Marks the lowest free block and returns it, or 0. */
uint32_t block_map_take(struct block_map *map);

/* These return 0 or an errno value. */

/* Brings the copy, if there is one, up to date. */
int block_map_store(struct block_map *map);

/* Gives the disk a label and a copy, moving files' entries to the end, if there is room for it. */
int block_map_install(struct block_map *map);

#endif
