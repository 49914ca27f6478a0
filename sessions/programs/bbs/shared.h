/*
 * Files of 128-byte records that many nodes use at once.
 *
 * One read or one write is whole, however many records it moves, even if the line drops. Whatever
 * takes more, such as adding to a count, needs a lock. Do no console I/O while you hold one: a slow
 * caller would keep the others waiting.
 */
#ifndef PROGRAMS_BBS_SHARED_H
#define PROGRAMS_BBS_SHARED_H

#include "sessions/programs/lib/file.h"

/* Opens a file of drive A, named as in "HUNT    DAT", and makes it if need be. */
bool shared_open(struct file *file, const char *padded_name);

/* False, with zeros in the buffer, if the records are not there. */
bool shared_read(struct file *file, uint32_t record, void *buffer, uint8_t count);

/* False if the disk is full. */
bool shared_write(struct file *file, uint32_t record, const void *buffer, uint8_t count);

/* Waits its turn. The record need not exist. Closing the file, or any end, also unlocks it. */
void shared_lock(struct file *file, uint32_t record);
void shared_unlock(struct file *file, uint32_t record);

#endif
