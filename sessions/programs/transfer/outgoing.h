/* The file that is being sent. */
#ifndef PROGRAMS_TRANSFER_OUTGOING_H
#define PROGRAMS_TRANSFER_OUTGOING_H

#include "sessions/programs/lib/file.h"

enum {
    LONG_BLOCK = 1024
};

extern struct file outgoing_file;
extern uint32_t outgoing_length; /* In bytes. */

/* Fails with a message. */
bool outgoing_open(const struct file *file);
void outgoing_close(void);

/*
 * Returns up to `*count` bytes, and says how many: no more than a long block, and none from the
 * end on. CTRL-Z follows the file's last byte, up to a whole record.
 */
const uint8_t *outgoing_read(uint32_t position, uint16_t *count);

#endif
