#include "storage/image/entry.h"

#include <limits.h>
#include <string.h>

enum {
    ATTRIBUTE_SHIFT = 7,
    CHARACTER_BITS = 0x7f,
    NARROW_MAP_BLOCKS = 256,
    LABEL_MARK = 0xff,
};

struct file_name entry_name(const struct entry *entry)
{
    struct file_name name = {.user = entry->user};

    for (unsigned i = 0; i < FILE_NAME_LENGTH; i++)
        name.text[i] = (char)(entry->name[i] & CHARACTER_BITS);
    return name;
}

uint16_t entry_attributes(const struct entry *entry)
{
    uint16_t attributes = 0;

    for (unsigned i = 0; i < FILE_NAME_LENGTH; i++)
        attributes |= entry->name[i] >> ATTRIBUTE_SHIFT << i;
    return attributes;
}

void entry_set_name(struct entry *entry, const struct file_name *name, unsigned attributes)
{
    entry->user = name->user;
    for (unsigned i = 0; i < FILE_NAME_LENGTH; i++)
        entry->name[i] = name->text[i] | (attributes >> i & 1) << ATTRIBUTE_SHIFT;
}

uint32_t entry_capacity(const struct volume_geometry *geometry)
{
    return (geometry->extent_mask + 1U) * ENTRY_EXTENT_RECORDS;
}

static uint32_t last_extent(const struct entry *entry)
{
    return entry->module * ENTRY_MODULE_EXTENTS + entry->extent;
}

uint32_t entry_index(const struct entry *entry, const struct volume_geometry *geometry)
{
    return last_extent(entry) / (geometry->extent_mask + 1U);
}

uint32_t entry_end(const struct entry *entry)
{
    return last_extent(entry) * ENTRY_EXTENT_RECORDS + entry->records;
}

void entry_set_end(struct entry *entry, uint32_t end)
{
    uint32_t extent = end ? (end - 1) / ENTRY_EXTENT_RECORDS : 0;

    entry->extent = extent % ENTRY_MODULE_EXTENTS;
    entry->module = extent / ENTRY_MODULE_EXTENTS;
    entry->records = end - extent * ENTRY_EXTENT_RECORDS;
    entry->last_record_bytes = 0;
}

unsigned entry_places(const struct volume_geometry *geometry)
{
    return geometry->blocks > NARROW_MAP_BLOCKS ? ENTRY_MAP_SIZE / 2 : ENTRY_MAP_SIZE;
}

uint32_t entry_block(const struct entry *entry, const struct volume_geometry *geometry,
                     unsigned place)
{
    size_t width = ENTRY_MAP_SIZE / entry_places(geometry);
    const uint8_t *number = entry->map + place * width;

    return width == 1 ? number[0] : number[0] | number[1] << CHAR_BIT;
}

void entry_set_block(struct entry *entry, const struct volume_geometry *geometry, unsigned place,
                     uint32_t block)
{
    size_t width = ENTRY_MAP_SIZE / entry_places(geometry);

    for (size_t i = 0; i < width; i++)
        entry->map[place * width + i] = (uint8_t)(block >> i * CHAR_BIT);
}

bool entry_is_label(const struct entry *entry)
{
    return entry->user == ENTRY_FREE && entry->records == LABEL_MARK;
}

struct entry entry_blank_label(void)
{
    struct entry label = {.user = ENTRY_FREE, .records = LABEL_MARK};

    memset(label.name, ' ', sizeof label.name);
    return label;
}
