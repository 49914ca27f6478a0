/* A disk below its files. Drives are numbered from 0 for A. */
#ifndef PROGRAMS_LIB_DISK_H
#define PROGRAMS_LIB_DISK_H

#include "sessions/programs/lib/request.h"

struct disk {
    uint8_t drive;
    bool fixed;
    bool one_extent;      /* A directory entry holds 16K, however many blocks it has room for. */
    uint8_t block_shift;  /* Of records. */
    uint8_t sector_shift; /* Of records. */
    uint8_t directory_blocks;
    uint16_t blocks, free_blocks;
    uint16_t sectors_per_track, tracks, reserved_tracks;
};

#define disk_is_folder(disk) ((disk)->tracks == 0)
#define disk_letter(disk) ('A' + (disk)->drive)

/* The records that the files of an empty disk can fill. */
#define disk_capacity(disk)                                                                        \
    ((uint32_t)((disk)->blocks - (disk)->directory_blocks) << (disk)->block_shift)

void disk_describe(struct disk *disk, uint8_t drive);

/* The drive that the request names at `index`. Ends the program with the usage if that is a file.
 */
uint8_t drive_argument(const struct request *request, const struct syntax *syntax, uint8_t index);

/* Makes everybody else wait for the drive. It needs privilege, and no file open by another. */
#define drive_lock(drive) (turbodos(T_LOCK_DRIVE, PAIR(0xff, drive)) == 0)
#define drive_unlock(drive) turbodos(T_LOCK_DRIVE, drive)

/* Brings all to the medium, and lets the operator change the disk until the drive is next used. */
#define drive_release(drive) turbodos(T_FLUSH_BUFFERS, PAIR(0x80, drive))

/* All that follows needs privilege. */

enum disk_use {
    DISK_TO_READ,
    DISK_TO_WRITE
};

/* Locks and describes the disk, or ends the program with the reason why it cannot be so used. */
void disk_seize(struct disk *disk, uint8_t drive, enum disk_use use);

/* Makes the allocation map agree with the directory, or ends the program. */
void disk_rebuild_map(const struct disk *disk);

enum disk_operation {
    DISK_READ = 0,
    DISK_WRITE = 1,
    DISK_FORMAT = 4, /* The whole track. */
};

/* Sectors of one track. */
struct span {
    uint16_t track, sector, count;
};

bool disk_access(const struct disk *disk, uint8_t operation, const struct span *span, void *data);

/* The same, but a failure ends the program with a message. */
void disk_demand(const struct disk *disk, uint8_t operation, const struct span *span, void *data);

typedef void (*span_action)(const struct span *span);

/* Goes over the whole disk in spans that fit in free memory, and shows a row of dots. */
void disk_pass(const struct disk *disk, span_action act);

/* Reads every sector, and names those that fail. `bad` is told of each, unless it is NULL. */
bool disk_verify(const struct disk *disk, span_action bad);

#endif
