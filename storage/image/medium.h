/* An image's file or memory, as records in logical order. Transfers return 0 or an errno value. */
#ifndef STORAGE_IMAGE_MEDIUM_H
#define STORAGE_IMAGE_MEDIUM_H

#include "storage/image/format.h"

struct medium {
    struct disk_format format;
    int descriptor;       /* -1 for memory. */
    const uint8_t *bytes; /* NULL for a file. */
    uint64_t size;        /* May be short of the format's, as cpmtools leaves it. */
    bool dirty;           /* Written since the last sync. */
};

/* Never waits for a device or a pipe. -1, with `fault` and errno saying why, if it is not one. */
int open_regular_file(const char *path, bool writable, const char **fault);

/* Whether the image is long enough to have these records. */
bool medium_holds(const struct medium *medium, uint32_t record, uint32_t count);

/* Records count from the first of track 0, and none may lie beyond the format's last. */
int medium_read(const struct medium *medium, uint32_t record, uint32_t count, void *data);
int medium_write(struct medium *medium, uint32_t record, uint32_t count, const void *data);
int medium_fill(struct medium *medium, uint32_t record, uint32_t count, uint8_t byte);

#endif
