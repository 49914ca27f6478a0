/* The files that are received. Each is a draft until it is whole. What fails here gives up. */
#ifndef PROGRAMS_TRANSFER_INCOMING_H
#define PROGRAMS_TRANSFER_INCOMING_H

#include "sessions/programs/lib/file.h"

/* How many bytes of the present file have been written. */
extern uint32_t incoming_length;

/* For the time before the transfer. Fails with a message. */
bool incoming_is_possible(const struct file *file);

/* False if the file is there, and may not be replaced. */
bool incoming_open(const struct file *file);

void incoming_write(const uint8_t *bytes, uint16_t count);
void incoming_commit(void);

/* How many files have been received, and whether this is one of them. */
extern uint16_t incoming_count;
bool incoming_has_had(const struct file *file);

/* Says what came. Fails if nothing did, or if a file was refused. */
bool incoming_report(void);

#endif
