/* A diskette's sectors by track, from an ImageDisk or a Teledisk file. */
#ifndef STORAGE_IMPORT_FLOPPY_H
#define STORAGE_IMPORT_FLOPPY_H

#include "storage/import/import.h"

enum {
    FLOPPY_CYLINDERS = 86,
    FLOPPY_HEADS = 2,
    TRACK_MAX_SECTORS = 64,
    TRACK_MAX_SIZE = 32 * 1024,
};

struct track {
    unsigned sectors;              /* From the lowest number to the highest. 0 if unformatted. */
    unsigned first, sector_size;   /* The lowest number. */
    bool sound[TRACK_MAX_SECTORS]; /* Neither missing nor read with an error. */
    uint8_t bytes[TRACK_MAX_SIZE]; /* In order of number. */
};

struct floppy {
    struct track tracks[FLOPPY_CYLINDERS][FLOPPY_HEADS];
};

/* libdsk's name for the kind of file, or NULL if it is neither. */
const char *floppy_type(struct span input);

/* For free(). NULL if it is refused. */
struct floppy *floppy_decode(struct span input, char problem[PROBLEM_SIZE]);

/* The sector of that number, or NULL if the track has no sound one. */
const uint8_t *track_sector(const struct track *track, unsigned number);

#endif
