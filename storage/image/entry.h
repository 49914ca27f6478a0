/* A CP/M directory entry, as it lies on a disk. */
#ifndef STORAGE_IMAGE_ENTRY_H
#define STORAGE_IMAGE_ENTRY_H

#include "storage/volume.h"

enum {
    ENTRY_FREE = 0xe5, /* As the user number; and what formatting fills a disk with. */
    ENTRY_EXTENT_RECORDS = 128,
    ENTRY_MODULE_EXTENTS = 32,
    ENTRY_MAP_SIZE = 16,
    ENTRIES_PER_RECORD = 4,
};

/* It maps one or more extents of 16K, and `extent` and `records` tell of the last. */
struct entry {
    uint8_t user;
    uint8_t name[FILE_NAME_LENGTH]; /* The high bits are the attributes. */
    uint8_t extent, last_record_bytes, module, records;
    uint8_t map[ENTRY_MAP_SIZE];
};

struct file_name entry_name(const struct entry *entry);
uint16_t entry_attributes(const struct entry *entry);
void entry_set_name(struct entry *entry, const struct file_name *name, unsigned attributes);

/* How many records one entry can map. */
uint32_t entry_capacity(const struct volume_geometry *geometry);

/* Which of its file's entries it is, counting those that a sparse file lacks. */
uint32_t entry_index(const struct entry *entry, const struct volume_geometry *geometry);

/* The number in its file of the record after its last. */
uint32_t entry_end(const struct entry *entry);
void entry_set_end(struct entry *entry, uint32_t end);

/* The map has 16 places for a block's number, or 8 on a large disk. 0 is a hole. */
unsigned entry_places(const struct volume_geometry *geometry);
uint32_t entry_block(const struct entry *entry, const struct volume_geometry *geometry,
                     unsigned place);
void entry_set_block(struct entry *entry, const struct volume_geometry *geometry, unsigned place,
                     uint32_t block);

/* TurboDOS's label, which CP/M takes for a free entry. */
bool entry_is_label(const struct entry *entry);
struct entry entry_blank_label(void);

#endif
