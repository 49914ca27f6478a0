/* A volume kept in a raw image of a CP/M or TurboDOS disk. */
#ifndef STORAGE_IMAGE_H
#define STORAGE_IMAGE_H

#include "storage/base/report.h"
#include "storage/image/format.h"

struct image_options {
    const char *path;
    const uint8_t *bytes; /* If not NULL, the image itself: read-only, and not copied. */
    size_t size;
    const char *format;   /* NULL to go by the size. */
    const char *diskdefs; /* A file to look the format up in, or NULL. */
    bool read_only;
    struct job_queue *disk;    /* Where fsync runs. NULL will do if nothing is written. */
    struct reporter *reporter; /* Hears of faults in later operations. May be NULL. */
};

struct image_notes {
    char format[FORMAT_NAME_SIZE];
    char problem[PROBLEM_SIZE]; /* Why it was refused, or is read-only unasked. Else empty. */
};

/* Both wait for the medium and touch nothing shared, so they suit a worker thread. */

/* NULL if it is refused. */
struct volume *image_open(const struct image_options *options, struct image_notes *notes);

/* Makes an empty disk of the named format, with a blank label. Never replaces a file. */
bool image_create(const struct image_options *options, struct image_notes *notes);

/* These ask about a volume from image_open(). */
const char *image_format(struct volume *volume);
const char *image_diskdefs(struct volume *volume); /* As in its options. */
int image_descriptor(struct volume *volume);

#endif
