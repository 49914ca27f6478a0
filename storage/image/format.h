/* The layout of a disk, which a raw image does not record. */
#ifndef STORAGE_IMAGE_FORMAT_H
#define STORAGE_IMAGE_FORMAT_H

#include "storage/image/problem.h"
#include "storage/volume.h"

enum {
    FORMAT_NAME_SIZE = 48,
    SKEW_MAX_SECTORS = 256,
};

/* A format as a diskdefs file states it. */
struct definition {
    uint32_t sector_size, tracks, sectors, block_size, entries, boot_tracks, skew;
    uint32_t directory_blocks, logical_extents, boot_sectors; /* 0 if not given. */
    uint64_t offset;                                          /* Of track 0 in the file. */
    bool passwords; /* CP/M 3 keeps them where users 16 to 31 would be. */
    uint32_t listed_sectors;
    uint8_t order[SKEW_MAX_SECTORS]; /* Where each logical sector lies on its track. */
};

struct disk_format {
    char name[FORMAT_NAME_SIZE];
    struct definition stated;
    struct volume_geometry geometry; /* But for `free_blocks`. */
    bool skewed;                     /* Then `stated.order` is filled in. */
    bool fills_file;                 /* So a longer file is of some other format. */
    uint32_t track_records, records; /* The latter counts the reserved tracks too. */
    uint32_t first_record;           /* Of block 0, and so of the directory. */
};

/* Looks in the file `diskdefs` if not NULL, then at the built-in ones, then in cpmtools' own. */
bool format_named(struct disk_format *format, const char *name, const char *diskdefs,
                  char problem[PROBLEM_SIZE]);

/* The one built-in format of that size. */
bool format_sized(struct disk_format *format, uint64_t size, char problem[PROBLEM_SIZE]);

/* The name of each built-in format, and then NULL. */
const char *format_built_in(size_t index);

/* Where in its file the disk ends. */
uint64_t format_end(const struct disk_format *format);

#endif
