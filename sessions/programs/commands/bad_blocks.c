#include "sessions/programs/commands/bad_blocks.h"

#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/raw_directory.h"
#include "sessions/programs/lib/system.h"

#define NO_ENTRY UINT16_MAX

enum {
    NARROW_MAP_BLOCKS = 256,
    EXTENT_RECORDS = 128,
    MODULE_EXTENTS = 32,
};

static const uint8_t bad_name[] = "BLOCKS  BAD";
static bool wide;     /* A block's number takes two bytes. */
static uint8_t slots; /* For blocks, in an entry. */

/* What a walk through the directory found. */
static uint16_t marked, unfilled_entry, free_entry;

static uint16_t block_at(const struct entry *entry, uint8_t slot)
{
    return wide ? ((const uint16_t *)entry->map)[slot] : entry->map[slot];
}

static bool is_bad_file(const struct entry *entry)
{
    return entry->user == 0 && file_name_compare(entry->name, bad_name) == 0;
}

static void name_owner(const struct disk *disk, const struct entry *entry, uint16_t block)
{
    static struct file owner;

    file_init(&owner, (const char *)entry->name);
    owner.drive = disk->drive + 1;
    owner.user = entry->user;
    if (is_bad_file(entry))
        print("Block %u is marked already\n", block);
    else
        fail("Block %u is in %s: delete that, and VERIFY again", block, file_text(&owner));
}

/* Returns whether the entry has the block. */
static bool survey(const struct entry *entry, uint16_t index, uint16_t block)
{
    bool ours = is_bad_file(entry);

    if (entry->user == ENTRY_UNUSED && entry->record_count < MAP_MARK && free_entry == NO_ENTRY)
        free_entry = index;
    for (uint8_t slot = 0; entry->user < USER_COUNT && slot < slots; slot++) {
        uint16_t held = block_at(entry, slot);

        if (held == block)
            return true;
        if (ours && held)
            marked++;
        else if (ours)
            unfilled_entry = index;
    }
    return false;
}

/* Makes the entry the file's last, ending with the block. */
static void extend(const struct disk *disk, struct entry *entry, uint16_t block)
{
    uint8_t slot = marked % slots;
    uint32_t last_record = ((marked + 1UL) << disk->block_shift) - 1;
    uint16_t extent = last_record / EXTENT_RECORDS;

    if (unfilled_entry == NO_ENTRY) {
        memset(entry, 0, sizeof *entry);
        memcpy(entry->name, bad_name, FILE_NAME_LENGTH);
        entry->name[ATTRIBUTE_READ_ONLY] |= ATTRIBUTE_BIT;
    }
    if (wide)
        ((uint16_t *)entry->map)[slot] = block;
    else
        entry->map[slot] = block;
    entry->extent = extent % MODULE_EXTENTS;
    entry->s2 = extent / MODULE_EXTENTS;
    entry->record_count = last_record % EXTENT_RECORDS + 1;
}

static bool enter_block(const struct disk *disk, uint16_t count, uint16_t block)
{
    marked = 0;
    unfilled_entry = free_entry = NO_ENTRY;
    for (uint16_t i = 0; i < count; i++) {
        const struct entry *entry = raw_directory_read(i);

        if (survey(entry, i, block)) {
            name_owner(disk, entry, block);
            return false;
        }
    }
    uint16_t index = unfilled_entry == NO_ENTRY ? free_entry : unfilled_entry;
    if (index == NO_ENTRY)
        return fail("Cannot mark block %u: the directory is full", block);
    extend(disk, raw_directory_read(index), block);
    raw_directory_store();
    return true;
}

void bad_block_mark(const struct disk *disk, uint16_t block)
{
    if (block < disk->directory_blocks) {
        fail("Block %u is in the directory: copy the files to another disk", block);
        return;
    }
    wide = disk->blocks > NARROW_MAP_BLOCKS;
    slots = disk->one_extent ? EXTENT_RECORDS >> disk->block_shift : ENTRY_MAP_SIZE >> wide;
    bool entered = enter_block(disk, raw_directory_open(disk), block);
    raw_directory_close();
    if (!entered)
        return;
    disk_rebuild_map(disk);
    print("Block %u marked in BLOCKS.BAD\n", block);
}
