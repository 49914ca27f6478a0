#include "storage/image/format.h"

#include "storage/base/alloc.h"
#include "storage/image/diskdefs.h"
#include "storage/image/entry.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MIN_BLOCK_SHIFT = 3,
    MAX_SHIFT = 7,
    MAX_BLOCKS = 65536,
    MAX_ENTRIES = 16384,
    MAX_DIRECTORY_BLOCKS = 255,
    MAX_SLICE = 255,
    MEGABYTE = 1024 * 1024,
    LARGEST_FLOPPY = 3 * MEGABYTE,
};

static const struct built_in {
    const char *name;
    uint32_t sector_size, tracks, sectors, block_size, entries, boot_tracks, skew;
    bool sliced; /* NAME_N is the Nth such disk in a file, after `prefix` bytes. */
    uint32_t prefix;
} built_ins[] = {
    {"ibm-3740", 128, 77, 26, 1024, 64, 2, 6, false, 0},
    {"z80pack-hd", 128, 255, 128, 2048, 1024, 0, 0, false, 0},
    {"z80pack-hdb", 128, 256, 16384, 16384, 8192, 0, 0, false, 0},
    {"4mb-hd", 128, 1024, 32, 2048, 256, 0, 0, false, 0},
    {"simh", 128, 254, 32, 2048, 256, 6, 17, false, 0},
    {"8megAltairSIMH", 128, 2048, 32, 4096, 1024, 6, 0, false, 0},
    {"wbw_fd144", 512, 160, 18, 2048, 256, 2, 0, false, 0},
    {"wbw_hd512", 512, 1040, 16, 4096, 512, 16, 0, true, 0},
    {"wbw_hd1024", 512, 1024, 16, 4096, 1024, 2, 0, true, MEGABYTE},
    {"turbodos-8ss", 1024, 77, 8, 2048, 192, 0, 0, false, 0},
    {"turbodos-8ds", 1024, 77, 16, 2048, 256, 0, 0, false, 0},
    {"turbodos-32m", 512, 1024, 64, 4096, 2048, 0, 0, false, 0},
    {"turbodos-1g", 512, 32768, 64, 16384, 8192, 1, 0, false, 0},
};

static const char *const cpmtools_files[] = {"/etc/cpmtools/diskdefs", "/usr/share/diskdefs",
                                             "/usr/local/share/diskdefs"};

const char *format_built_in(size_t index)
{
    return index < COUNT_OF(built_ins) ? built_ins[index].name : NULL;
}

uint64_t format_end(const struct disk_format *format)
{
    return format->stated.offset + (uint64_t)format->records * RECORD_SIZE;
}

/* Above MAX_SHIFT if it is no power of two records. */
static uint8_t shift_of(uint32_t bytes)
{
    uint8_t shift = 0;

    while (shift <= MAX_SHIFT && (uint32_t)RECORD_SIZE << shift != bytes)
        shift++;
    return shift;
}

/* Each step below returns what is wrong with the definition, or NULL. */

static const char *lay_out_tracks(struct disk_format *format)
{
    const struct definition *stated = &format->stated;
    uint8_t shift = shift_of(stated->sector_size);

    if (shift > MAX_SHIFT)
        return "seclen must be a power of two from 128 to 16384";
    if (!stated->sectors || stated->sectors > (uint32_t)UINT16_MAX >> shift)
        return "sectrk must give a track 1 to 65535 records";
    if (stated->boot_sectors % stated->sectors)
        return "bootsec must be a whole number of tracks";
    uint32_t reserved =
        stated->boot_sectors ? stated->boot_sectors / stated->sectors : stated->boot_tracks;

    if (stated->tracks > UINT16_MAX || stated->tracks <= reserved)
        return "tracks must be more than boottrk, and at most 65535";
    format->track_records = stated->sectors << shift;
    format->records = stated->tracks * format->track_records;
    format->first_record = reserved * format->track_records;
    format->geometry = (struct volume_geometry){
        .sector_shift = shift,
        .fixed = format->records > LARGEST_FLOPPY / RECORD_SIZE,
        .sectors_per_track = (uint16_t)stated->sectors,
        .tracks = (uint16_t)stated->tracks,
        .reserved_tracks = (uint16_t)reserved,
    };
    return NULL;
}

static const char *lay_out_blocks(struct disk_format *format)
{
    struct volume_geometry *geometry = &format->geometry;
    uint32_t extents = format->stated.logical_extents;

    geometry->block_shift = shift_of(format->stated.block_size);
    if (geometry->block_shift < MIN_BLOCK_SHIFT || geometry->block_shift > MAX_SHIFT)
        return "blocksize must be a power of two from 1024 to 16384";
    geometry->blocks = (format->records - format->first_record) >> geometry->block_shift;
    if (geometry->blocks > MAX_BLOCKS)
        return "it has more than 65536 blocks";
    uint32_t most = (entry_places(geometry) << geometry->block_shift) / ENTRY_EXTENT_RECORDS;

    if (!most)
        return "a disk of 1K blocks can have only 256 of them";
    if (extents > most || extents & (extents - 1))
        return "logicalextents must be a power of two that a directory entry can map";
    geometry->extent_mask = (uint8_t)((extents ? extents : most) - 1);
    return NULL;
}

static const char *lay_out_directory(struct disk_format *format)
{
    const struct definition *stated = &format->stated;
    uint32_t per_block = stated->block_size / sizeof(struct entry);
    uint32_t needed = (stated->entries + per_block - 1) / per_block;
    uint32_t blocks = stated->directory_blocks ? stated->directory_blocks : needed;

    if (!stated->entries || stated->entries > MAX_ENTRIES)
        return "maxdir must be from 1 to 16384";
    if (blocks < needed || blocks > MAX_DIRECTORY_BLOCKS || blocks >= format->geometry.blocks)
        return "the directory must fit in dirblks, in 255 blocks, and on the disk";
    format->geometry.directory_entries = stated->entries;
    format->geometry.directory_blocks = blocks;
    return NULL;
}

static const char *lay_out_sectors(struct disk_format *format)
{
    struct definition *stated = &format->stated;
    bool taken[SKEW_MAX_SECTORS] = {0};

    format->skewed = stated->listed_sectors || stated->skew > 1;
    if (!format->skewed)
        return NULL;
    if (stated->sectors > SKEW_MAX_SECTORS)
        return "a skewed track can have only 256 sectors";
    for (uint32_t i = 0, next = 0; i < stated->sectors; i++) {
        if (!stated->listed_sectors) {
            while (taken[next])
                next = (next + 1) % stated->sectors;
            stated->order[i] = (uint8_t)next;
            next = (next + stated->skew) % stated->sectors;
        } else if (stated->listed_sectors != stated->sectors ||
                   stated->order[i] >= stated->sectors || taken[stated->order[i]]) {
            return "skewtab must name each sector once, counting from 0";
        }
        taken[stated->order[i]] = true;
    }
    return NULL;
}

static bool lay_out(struct disk_format *format, const char *name, char problem[PROBLEM_SIZE])
{
    static const char *(*const steps[])(struct disk_format *) = {
        lay_out_tracks, lay_out_blocks, lay_out_directory, lay_out_sectors};

    snprintf(format->name, sizeof format->name, "%s", name);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        const char *fault = steps[i](format);

        if (fault)
            return refuse(problem, "the format %s cannot be used: %s", name, fault);
    }
    return true;
}

static uint64_t size_of(const struct built_in *row)
{
    return (uint64_t)row->sector_size * row->sectors * row->tracks;
}

/* Whether `name` is the row's own, or one of its slices'. */
static bool take_built_in(struct disk_format *format, const struct built_in *row, const char *name)
{
    size_t length = strlen(row->name);
    uint64_t offset = 0;

    if (strncmp(name, row->name, length) != 0)
        return false;
    if (name[length]) {
        char *end;
        unsigned long slice = strtoul(name + length + 1, &end, 10);

        if (!row->sliced || name[length] != '_' || !isdigit((unsigned char)name[length + 1]) ||
            *end || slice > MAX_SLICE)
            return false;
        offset = row->prefix + slice * size_of(row);
    }
    format->stated =
        (struct definition){row->sector_size, row->tracks,      row->sectors, row->block_size,
                            row->entries,     row->boot_tracks, row->skew,    .offset = offset};
    format->fills_file = !name[length];
    return true;
}

static enum lookup look_up(struct disk_format *format, const char *name, const char *diskdefs,
                           char problem[PROBLEM_SIZE])
{
    enum lookup result =
        diskdefs ? diskdefs_find(diskdefs, name, &format->stated, problem) : LOOKUP_MISSING;

    for (size_t i = 0; i < COUNT_OF(built_ins) && result == LOOKUP_MISSING; i++) {
        if (take_built_in(format, &built_ins[i], name))
            result = LOOKUP_FOUND;
    }
    for (size_t i = 0; i < COUNT_OF(cpmtools_files) && result == LOOKUP_MISSING; i++) {
        if (access(cpmtools_files[i], R_OK) == 0)
            result = diskdefs_find(cpmtools_files[i], name, &format->stated, problem);
    }
    return result;
}

static void append_name(char list[PROBLEM_SIZE], const char *name)
{
    size_t length = strlen(list);

    snprintf(list + length, PROBLEM_SIZE - length, "%s%s", length ? ", " : "", name);
}

bool format_named(struct disk_format *format, const char *name, const char *diskdefs,
                  char problem[PROBLEM_SIZE])
{
    char names[PROBLEM_SIZE] = "";

    *format = (struct disk_format){0};
    enum lookup result = look_up(format, name, diskdefs, problem);

    if (result != LOOKUP_MISSING)
        return result == LOOKUP_FOUND && lay_out(format, name, problem);
    for (size_t i = 0; i < COUNT_OF(built_ins); i++)
        append_name(names, built_ins[i].name);
    return refuse(problem,
                  "no format is named %.*s; name a diskdefs file that has it, or one of %s",
                  FORMAT_NAME_SIZE, name, names);
}

bool format_sized(struct disk_format *format, uint64_t size, char problem[PROBLEM_SIZE])
{
    char names[PROBLEM_SIZE] = "";
    unsigned count = 0;

    for (size_t i = 0; i < COUNT_OF(built_ins); i++) {
        if (size_of(&built_ins[i]) == size) {
            append_name(names, built_ins[i].name);
            count++;
        }
    }
    if (count == 1)
        return format_named(format, names, NULL, problem);
    if (count)
        return refuse(problem, "its size fits several formats; name one of %s", names);
    return refuse(problem, "no built-in format has %" PRIu64 " bytes; name its format", size);
}
