/*
 * Takes the files out of a folder, an archive or a disk image, into memory. The input is trusted in
 * nothing, and so this runs in turboctl and never in the daemon.
 */
#ifndef STORAGE_IMPORT_IMPORT_H
#define STORAGE_IMPORT_IMPORT_H

#include "storage/image/problem.h"
#include "storage/volume.h"

enum {
    IMPORT_MAX_BYTES = 256 << 20,
    IMPORT_MAX_FILES = 20000,
    IMPORT_MAX_FILE_SIZE = FILE_MAX_RECORDS * RECORD_SIZE,
};

/* Bytes that are somebody else's. */
struct span {
    const uint8_t *bytes;
    size_t size;
};

struct member {
    char *origin;  /* Its path in the input, made printable. */
    char *wanted;  /* The name that it asks for, which may not be one that a drive takes. */
    char *problem; /* Why it cannot be imported, or NULL. */
    uint8_t *bytes;
    size_t size;
    uint16_t attributes;
    uint8_t extra[FILE_EXTRA_SIZE]; /* As in struct file_info. */
    struct file_name name; /* A reader sets the user number, and names_assign() the text. */
    bool renamed;
};

struct import {
    /* The caller's to set. */
    const char *format, *diskdefs; /* As in struct image_options. A format makes it a disk. */
    bool keep_packed;              /* Squeezed and crunched files stay as they are. */
    size_t room;                   /* How many more bytes the members may take. */

    struct member *members;
    size_t count;
    char problem[PROBLEM_SIZE]; /* Why it was refused, or else damage that is no one member's. */
};

/* Tells what it is by its contents. False if it is refused. `name` is only for show. */
bool import_bytes(struct import *import, const char *name, struct span input);

/* The same for a host file or folder. */
bool import_path(struct import *import, const char *path);

void import_free(struct import *import);

#endif
