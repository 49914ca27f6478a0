/* Files, each under its own user number. */
#ifndef PROGRAMS_LIB_FILE_H
#define PROGRAMS_LIB_FILE_H

#include "sessions/programs/lib/calls.h"

enum {
    NAME_LENGTH = 8,
    TYPE_LENGTH = 3,
    FILE_NAME_LENGTH = NAME_LENGTH + TYPE_LENGTH,
    ATTRIBUTE_BIT = 0x80,
    NAME_BITS = 0x7f,
    ENTRY_SIZE = 32,    /* Of a directory entry. */
    TRANSFER_MAX = 128, /* Records in one call. */
};

/* Each is the top bit of this byte of the name. */
enum attribute {
    ATTRIBUTE_FIFO = 0,
    ATTRIBUTE_F5 = 4,
    ATTRIBUTE_F6 = 5,
    ATTRIBUTE_READ_ONLY = 8,
    ATTRIBUTE_GLOBAL = 9,
    ATTRIBUTE_ARCHIVED = 10,
};

enum open_mode {
    OPEN_DEFAULT,
    OPEN_SHARED,
    OPEN_READ_ONLY
};

/* An FCB, and after it what an FCB cannot hold. */
struct file {
    uint8_t drive; /* 1 for A. */
    uint8_t name[FILE_NAME_LENGTH];
    uint8_t extent, s1, s2, record_count;
    uint8_t map[16];
    uint8_t record;
    uint32_t random;
    uint8_t user;
    uint8_t last_bytes; /* Of the last record, as opening found it; 0 if that is whole. */
    bool prefixed;      /* It was typed with a user or a drive. */
    bool has_drive;     /* It was typed with a drive. */
};

#define file_drive(file) ((uint8_t)((file)->drive - 1))
#define file_has(file, attribute) (((file)->name[attribute] & ATTRIBUTE_BIT) != 0)

/* Names a file of the current user on the current drive, as in "MAILBOX TXT". */
void file_init(struct file *file, const char *padded_name);

/* Names a file with the user and drive of another, and the attribute bits in `name`. */
void file_init_beside(struct file *file, const struct file *other, const void *name);

void file_mark(struct file *file, uint8_t attribute, bool on);
void file_clear_attributes(struct file *file);

/* Makes a file call as the file's user, and returns A. */
uint8_t file_call(uint8_t function, struct file *file);

/* Reads or writes up to TRANSFER_MAX records with a file call, and returns A. */
uint8_t file_transfer(uint8_t function, struct file *file, const void *buffer, uint8_t records);

/* Makes a search call. Returns the directory entry, which lasts until the next, or NULL. */
const uint8_t *file_search(uint8_t function, struct file *pattern);

/* Whether the file is among its user's own. If so, it gets its attributes. */
bool file_find(struct file *file);

bool file_open(struct file *file, uint8_t mode);
bool file_close(struct file *file);

/* In records; 0 if there is no such file. */
uint32_t file_size(struct file *file);

/* Names, as people type and read them. */

/*
 * Reads "5C:NAME.TYP" and moves past it. The name may be blank or hold wild cards. Fails with a
 * message if it is malformed, the user is out of the caller's reach, or the drive is not ready.
 */
bool file_parse(struct file *file, const char **text);

void file_default_type(struct file *file, const char *padded_type);
bool file_is_blank(const struct file *file);
bool file_is_wild(const struct file *file);

/* Fails with a message if the name is blank or wild. */
bool file_is_single(const struct file *file);

/* Orders two names, whatever their attributes, as strcmp does. */
int8_t file_name_compare(const uint8_t *a, const uint8_t *b);

/* "A:NAME    .TYP", after the user number if that is not the current one. Two last at a time. */
const char *file_text(const struct file *file);

/* "NAME.TYP". It lasts until the next call. */
const char *file_short_text(const struct file *file);

/* What follows fails with a message that gives the cause. */

/* Opens one file for reading, beside whoever else has it open. */
bool file_open_input(struct file *file);

bool file_delete(struct file *file);
bool file_rename(struct file *file, const struct file *renamed);
bool file_store_attributes(struct file *file);

/* Says why the file could not be changed, as in "Cannot delete A:X: it is read-only". */
bool file_refused(const char *verb, const struct file *file);

#endif
