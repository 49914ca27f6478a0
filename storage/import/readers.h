/* What a reader of one kind of input gives, and is given. import.c has the table of them. */
#ifndef STORAGE_IMPORT_READERS_H
#define STORAGE_IMPORT_READERS_H

#include "storage/import/import.h"

struct reader {
    bool (*recognizes)(struct span input);
    /* Adds the members. False, with the import's `problem` set, refuses the whole input. */
    bool (*read)(struct import *import, const char *name, struct span input);
};

extern const struct reader reader_zip, reader_lbr, reader_packed, reader_floppy;

/*
 * A raw CP/M disk. If some sectors could not be read, `twin` is the same disk with other bytes in
 * each of their records, and a file that differs between the two is damaged. Else it is NULL.
 */
bool disk_read(struct import *import, struct span input, const uint8_t *twin);

/* A file as a reader finds it. */
struct finding {
    const char *path;
    const char *name; /* NULL for the path's last part; then a folder 0 to 31 gives the user. */
    const char *problem;
    struct span contents;
    unsigned user, attributes;
    const uint8_t *extra; /* As in struct file_info, or NULL. */
};

/* What follows the last slash or backslash. */
const char *import_last_part(const char *path);

/* Each of these returns false, having refused the import, at one of its limits. */

/* Copies the file into a new member, expanding it if it is packed. */
bool import_add(struct import *import, struct finding finding);

/* The same for a file that is packed, whatever its name. */
bool import_add_packed(struct import *import, struct finding finding);

/* Whether a file of that size could be added. A reader asks before it allocates. */
bool import_fits(struct import *import, const char *path, uint64_t size);

#endif
