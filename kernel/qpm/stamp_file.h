/*
 * TIMDAT.QPM, in which QP/M keeps the stamps of each directory entry, in the directory's order. Its
 * own utilities read it in place of function 38. On a volume that keeps stamps it is made up when
 * it is opened, from what a search with drive `?` shows to the process.
 */
#ifndef KERNEL_QPM_STAMP_FILE_H
#define KERNEL_QPM_STAMP_FILE_H

#include "kernel/turbodos/fcb.h"

/* As many as QP/M's D has room for in the TPA. */
enum {
    STAMP_FILE_ENTRIES = 1024
};

struct stamp_file {
    uint8_t *data; /* NULL until it is opened. */
    uint8_t drive;
};

enum {
    STAMP_FILE_RECORDS = STAMP_FILE_ENTRIES / 8
};

/* Whether the FCB means this file. */
bool stamp_file_named(const struct process *process, const struct fcb *fcb);

/* Whether it has room for all the entries that the process sees on a drive. */
bool stamp_file_covers(struct process *process, unsigned drive);

/* Each of these answers the call. */
void stamp_file_open(struct stamp_file *file, struct call *call, struct fcb *fcb);

/* Reads `record`, and leaves the FCB `advance` records further on. */
void stamp_file_read(const struct stamp_file *file, struct call *call, struct fcb *fcb,
                     uint32_t record, unsigned advance);

void stamp_file_free(struct stamp_file *file);

#endif
