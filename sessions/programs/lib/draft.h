/*
 * Writes a file under a temporary name, so that the one it replaces stays whole until the new one
 * takes its place, in one step. There is one draft at a time. Whatever fails says why, and removes
 * the draft. So does an abort, which an open draft intercepts.
 */
#ifndef PROGRAMS_LIB_DRAFT_H
#define PROGRAMS_LIB_DRAFT_H

#include "sessions/programs/lib/file.h"

/* The finished file gets the name, attributes and `last_bytes` of `target`. */
bool draft_open(const struct file *target);

/* Writes up to TRANSFER_MAX records after the last, or passes over them if `data` is NULL. */
bool draft_write(const void *data, uint8_t records);

/* Adds a byte. A last record that is not full is padded with CTRL-Z; a failure shows at commit. */
void draft_put(char c);

/* Takes the place of the target's `last_bytes`. */
void draft_end_at(uint8_t last_bytes);

bool draft_commit(void);
void draft_abandon(void);

/* Whether the last draft failed for a full drive. It says so once. */
bool draft_lacked_room(void);

/* For a draft that a hang-up may leave behind. It first removes those that were. */
bool draft_open_upload(const struct file *target);

/* The file ends at the last byte that was put. If it cannot have its name, this does not say so. */
bool draft_commit_upload(bool replaces);

#endif
