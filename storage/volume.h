/*
 * What is mounted on a drive: 32 libraries of files made of 128-byte records.
 *
 * Every operation finds its file by name, so the caller holds no handle, and none waits for the
 * medium. A volume knows nothing of rights or locks: it keeps the read-only attribute, and the
 * kernel obeys it.
 */
#ifndef STORAGE_VOLUME_H
#define STORAGE_VOLUME_H

#include "storage/base/job.h"
#include "storage/file_name.h"

#include <stddef.h>

enum {
    RECORD_SIZE = 128,
    FILE_MAX_RECORDS = 1 << 20,
    END_OF_TEXT = 0x1a,
    FILE_EXTRA_SIZE = 16,
};

/* Bit n is the high bit of the FCB's name byte n. */
enum file_attribute {
    ATTRIBUTE_FIFO = 1 << 0,
    ATTRIBUTE_F2 = 1 << 1,
    ATTRIBUTE_F3 = 1 << 2,
    ATTRIBUTE_F4 = 1 << 3,
    ATTRIBUTE_READ_ONLY = 1 << 8,
    ATTRIBUTE_GLOBAL = 1 << 9,
    ATTRIBUTE_ARCHIVED = 1 << 10,
    ATTRIBUTES_STORED = 0x70f,
};

/* In seconds from 1970, as the host counts them; 0 for never, or if the volume keeps none. */
struct file_stamps {
    int64_t created, updated, archived;
};

struct file_info {
    uint32_t records;
    uint16_t attributes;
    uint8_t last_record_bytes; /* 0 if the last record is full, or nobody has said. */
    uint64_t version;          /* Differs once the contents do; 0 if the volume cannot tell. */
    struct file_stamps stamps;
    uint8_t extra[FILE_EXTRA_SIZE]; /* For a guest system's own use. An image keeps none: all 0. */
};

enum volume_status {
    VOLUME_OK,
    VOLUME_NOT_FOUND,
    VOLUME_EXISTS,
    VOLUME_BAD_NAME,
    VOLUME_UNWRITTEN, /* A read began at a record that the file does not have. */
    VOLUME_FULL,
    VOLUME_DIRECTORY_FULL,
    VOLUME_READ_ONLY,
    VOLUME_IO_ERROR, /* The volume has reported why. */
};

/* A folder gives back the space of so large a file only at its next sync, off the loop's thread. */
enum {
    LARGE_FILE_RECORDS = 32768
};

/* A folder makes one up that agrees with its free space, as far as 16 bits of blocks go. */
struct volume_geometry {
    uint8_t block_shift; /* Of records: 3 for 1K blocks, to 7 for 16K. */
    uint8_t extent_mask;
    uint8_t sector_shift; /* Of records: 0 for 128-byte sectors. */
    bool fixed;
    uint32_t blocks, free_blocks, directory_blocks, directory_entries;
    uint16_t sectors_per_track, tracks, reserved_tracks;
};

struct volume {
    const struct volume_ops *ops;
    const struct disk_ops *disk; /* NULL for a folder. */
    const char *path;            /* Of its folder or image on the host, for a backup. */
    bool read_only;              /* The medium itself cannot be written. */
};

/*
 * What only a real disk has. Its stat, read and write also know two raw files, in every library:
 * $.DIR is the directory, and $.DSK every record from the first of track 0, in logical order.
 * Reads and writes of $.DSK may go beyond FILE_MAX_RECORDS. Neither is listed, and neither grows.
 */
struct disk_ops {
    /* The file's directory entry number `index`, or VOLUME_UNWRITTEN where it has a hole. */
    enum volume_status (*entry)(struct volume *, const struct file_name *, uint32_t index,
                                uint8_t entry[32]);

    /* Makes the allocation map agree with the directory. */
    enum volume_status (*rebuild_map)(struct volume *);

    /* Moves the entries together, in order. */
    enum volume_status (*reorganize)(struct volume *);
};

struct volume_ops {
    /* Looks afresh, so it sees what the host has changed. */
    enum volume_status (*stat)(struct volume *, const struct file_name *, struct file_info *);

    /* The names in one library, sorted, each once, in an array for free(). */
    enum volume_status (*list)(struct volume *, unsigned user, struct file_name **names,
                               size_t *count);

    /* Makes an empty file without attributes. */
    enum volume_status (*create)(struct volume *, const struct file_name *);
    enum volume_status (*remove)(struct volume *, const struct file_name *);

    /* Within one library, keeping the attributes. With `replace`, `to` may exist. */
    enum volume_status (*rename)(struct volume *, const struct file_name *from,
                                 const struct file_name *to, bool replace);

    /* Stores all but `records`, `version` and `stamps`. */
    enum volume_status (*set_info)(struct volume *, const struct file_name *,
                                   const struct file_info *);

    /* Replaces what the volume otherwise keeps up by itself. NULL if it keeps no stamps. */
    enum volume_status (*set_stamps)(struct volume *, const struct file_name *,
                                     const struct file_stamps *);

    /* Reads up to `*count` records and says how many came: at least one, if VOLUME_OK. */
    enum volume_status (*read)(struct volume *, const struct file_name *, uint32_t record,
                               uint32_t *count, uint8_t *data);

    /*
     * Has reached the host on return. On failure the file is no longer than it was. Growing a
     * file clears its `last_record_bytes`.
     */
    enum volume_status (*write)(struct volume *, const struct file_name *, uint32_t record,
                                uint32_t count, const uint8_t *data);

    /* Only shortens. */
    enum volume_status (*truncate)(struct volume *, const struct file_name *, uint32_t records);

    /* Nobody is using the file now, so what is cached for it may go. */
    void (*release)(struct volume *, const struct file_name *);

    enum volume_status (*geometry)(struct volume *, struct volume_geometry *);

    /* Brings all that was written so far to the medium. `completion` may be NULL. */
    void (*sync)(struct volume *, struct completion *completion);

    /* Only once every sync has completed. */
    void (*destroy)(struct volume *);
};

#endif
