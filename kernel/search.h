/*
 * A directory search, which yields CP/M's 32-byte entries. It works from the names as they were
 * when it began, so it ends whatever the program makes or deletes meanwhile.
 */
#ifndef KERNEL_SEARCH_H
#define KERNEL_SEARCH_H

#include "kernel/file_ref.h"

enum {
    DIRECTORY_ENTRY_SIZE = 32,
    ENTRY_UNUSED = 0xe5,
    EXTENT_RECORDS = 128,
    ANY_EXTENT = -1,
};

struct search {
    bool active, every_user, label_due;
    struct file_ref pattern;
    int extent;
    struct volume_geometry geometry;
    struct file_name *names;
    size_t count, next_name;
    uint32_t next_entry; /* Of the file at `next_name`. */
    uint32_t next_block;
    bool raw; /* It goes through a disk's directory as it is; `next_entry` says where. */
};

/* For the entries of the files that match, all of them or the one that holds `extent`. */
enum file_status search_begin(struct process *process, const struct file_ref *pattern, int extent);

/* For the label, and then every entry that the process may see. */
enum file_status search_begin_everything(struct process *process, unsigned drive);

/* FILE_NOT_FOUND at the end. */
enum file_status search_next(struct process *process, uint8_t entry[DIRECTORY_ENTRY_SIZE]);

void search_end(struct search *search);

/* Writes a name as entries and FCBs hold it, with its attributes in the high bits. */
void name_with_attributes(uint8_t *bytes, const struct file_name *name, unsigned attributes);

/* Whether the file is a sparse one on a disk, with no directory entry for this record. */
bool search_finds_hole(struct volume *volume, const struct file_name *name, uint32_t record);

#endif
