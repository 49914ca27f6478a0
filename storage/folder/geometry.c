#include "storage/folder/geometry.h"

#include <errno.h>
#include <sys/statvfs.h>

enum {
    BLOCK_SHIFT = 7,
    BLOCK_SIZE = RECORD_SIZE << BLOCK_SHIFT,
    MIN_BLOCKS = 257, /* From here on, block numbers take 16 bits, */
    EXTENT_MASK = 7,  /* so a directory entry maps eight blocks of one extent each. */
    MAX_BLOCKS = 65535,
    DIRECTORY_BLOCKS = 16, /* The most that a DPB can reserve. */
    ENTRY_SIZE = 32,
};

static uint32_t clamp(uint64_t value, uint32_t least, uint32_t most)
{
    if (value < least)
        return least;
    return value > most ? most : (uint32_t)value;
}

int geometry_of_folder(int folder, struct volume_geometry *geometry)
{
    struct statvfs disk;

    if (fstatvfs(folder, &disk) != 0)
        return errno;
    uint64_t total = (uint64_t)disk.f_blocks * disk.f_frsize / BLOCK_SIZE;
    uint64_t available = (uint64_t)disk.f_bavail * disk.f_frsize / BLOCK_SIZE;
    uint32_t blocks = clamp(total + DIRECTORY_BLOCKS, MIN_BLOCKS, MAX_BLOCKS);

    *geometry = (struct volume_geometry){
        .block_shift = BLOCK_SHIFT,
        .extent_mask = EXTENT_MASK,
        .fixed = true,
        .blocks = blocks,
        .free_blocks = clamp(available, 0, blocks - DIRECTORY_BLOCKS),
        .directory_blocks = DIRECTORY_BLOCKS,
        .directory_entries = DIRECTORY_BLOCKS * BLOCK_SIZE / ENTRY_SIZE,
        .sectors_per_track = BLOCK_SIZE / RECORD_SIZE,
        .tracks = (uint16_t)blocks,
    };
    return 0;
}
