/* FIFOs whose records are lines of text. Whatever fails says why. */
#ifndef PROGRAMS_LIB_FIFO_H
#define PROGRAMS_LIB_FIFO_H

#include "sessions/programs/lib/file.h"

enum {
    FIFO_YES = 0xff,
    RAM_FIFO_MAX = 127,
    /* A record also holds CR LF, and a last byte that in BATCH.DO is the kernel's. */
    FIFO_LINE_MAX = RECORD_SIZE - 3,
};

/* Record 0. */
struct fifo_header {
    uint8_t on_disk;
    uint8_t suspends;
    uint16_t capacity;
    uint16_t count;
    uint16_t last_read;
    uint16_t last_written;
    uint8_t reserved[118];
};

bool fifo_open(struct file *file);

/* Opens the FIFO and adds a record, padded with CTRL-Z. */
bool fifo_send(struct file *file, const char *line);

#endif
