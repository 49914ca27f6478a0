/*
 * Files from both sides. A test arranges and inspects them through the volume, by a path such as
 * "5B:NAME.TYP"; an agent reaches them through FCBs, by a name such as "B:NAME.TYP" or "NAME".
 */
#ifndef TESTS_KERNEL_GUEST_FILES_H
#define TESTS_KERNEL_GUEST_FILES_H

#include "tests/kernel/agent.h"

enum {
    NO_FILE = -1,
    SHARED = F5,
    READ_ONLY = F6,
    EXCLUSIVE = F5 | F6, /* With the permissive flag, which is on by default. */
};

enum fifo_kind {
    FIFO_IN_RAM = 0,
    FIFO_ON_DISK = 1 << 0,
    FIFO_SUSPENDS = 1 << 1,
};

/* Each of these replaces the file. */
void put_bytes(struct rig *rig, const char *path, const void *bytes, size_t size,
               unsigned attributes);
void put_text(struct rig *rig, const char *path, const char *text);

/* Record n is filled with the low byte of n. */
void put_records(struct rig *rig, const char *path, unsigned count, unsigned attributes);
void put_fifo(struct rig *rig, const char *path, unsigned kind, unsigned size, unsigned attributes);

void remove_file(struct rig *rig, const char *path);

/* NO_FILE if there is none. */
int records_of(struct rig *rig, const char *path);
unsigned attributes_of(struct rig *rig, const char *path);

/* The first byte of a record. */
unsigned stored_at(struct rig *rig, const char *path, unsigned record);

/* Writes bytes 0 to 11 of an FCB. The name's characters are taken as they are. */
void name_fcb(uint8_t *fcb, const char *name, unsigned attributes);
uint16_t new_fcb(struct caller *caller, const char *name, unsigned attributes);

/* The attribute bits of an FCB or directory entry. */
unsigned attributes_in(const uint8_t *fcb);

/* Calls a C-function with a new FCB. */
unsigned on_file(struct caller *caller, unsigned function, const char *name, unsigned attributes);
unsigned rename_file(struct caller *caller, const char *from, const char *to);

/* These must succeed, and return the FCB. */
uint16_t open_file(struct caller *caller, const char *name, unsigned mode);
uint16_t make_file(struct caller *caller, const char *name, unsigned mode);

void set_random(struct caller *caller, uint16_t fcb, uint32_t record);
uint32_t random_of(const struct caller *caller, uint16_t fcb);

/* Where S2, EX and CR point. */
uint32_t position_of(const struct caller *caller, uint16_t fcb);
void set_position(struct caller *caller, uint16_t fcb, uint32_t record);

/* Sets the random record, and calls a C-function. */
unsigned at_record(struct caller *caller, unsigned function, uint16_t fcb, uint32_t record);

/* These use the default buffer. A write fills it; a read must succeed, and returns its fill. */
unsigned write_next(struct caller *caller, uint16_t fcb, uint8_t fill);
unsigned write_at(struct caller *caller, uint16_t fcb, uint32_t record, uint8_t fill);
unsigned read_next(struct caller *caller, uint16_t fcb);
unsigned read_at(struct caller *caller, uint16_t fcb, uint32_t record);

/* The byte that fills a record of guest memory. Fails if it holds more than one. */
unsigned fill_at(const struct caller *caller, unsigned address);

/* The entry that a search found, or NULL. */
const uint8_t *first_entry(struct caller *caller, uint16_t fcb);
const uint8_t *next_entry(struct caller *caller);
unsigned count_entries(struct caller *caller, uint16_t fcb);

#endif
