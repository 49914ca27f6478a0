/*
 * An image's directory in memory, with an index by name. Changes are written through. They return 0
 * or an errno value, and after a failure it is `stale`.
 */
#ifndef STORAGE_IMAGE_DIRECTORY_H
#define STORAGE_IMAGE_DIRECTORY_H

#include "storage/base/table.h"
#include "storage/image/entry.h"
#include "storage/image/medium.h"

struct image_file {
    struct table_link link;
    struct file_name name;
    uint16_t *slots; /* Of its entries, in the file's order. */
    uint32_t count;  /* At least 1. */
};

struct image_directory {
    struct medium *medium;
    const struct volume_geometry *geometry;
    struct entry *entries;
    struct table files;
    uint32_t first_slot; /* For files. Those before it hold the label and the map. */
    bool stale;          /* It must be read from the medium again. */
};

void image_directory_init(struct image_directory *directory, struct medium *medium);
void image_directory_free(struct image_directory *directory);

uint32_t image_directory_records(const struct image_directory *directory);

/* Reads the entries, and leaves the index empty. */
int image_directory_read(struct image_directory *directory);

/* Adds the slot to the index, whose file must have no entry of that index yet. */
void image_directory_index(struct image_directory *directory, uint32_t slot);

/* The file's entry of that index, or NULL. `file` may be NULL. */
struct entry *image_file_entry(const struct image_directory *directory,
                               const struct image_file *file, uint32_t index);
struct entry *image_file_last(const struct image_directory *directory,
                              const struct image_file *file);

/* The first free entry, or NULL. */
struct entry *image_directory_vacancy(const struct image_directory *directory);

/* Writes the entries from `first` to `last`, which the caller has changed, in one go. */
int image_directory_store(struct image_directory *directory, const struct entry *first,
                          const struct entry *last);

/* The same for every entry of a file. */
int image_file_store(struct image_directory *directory, const struct image_file *file);

/* Puts `entry` in a vacancy, and in the index. */
int image_directory_add(struct image_directory *directory, struct entry *vacancy,
                        const struct entry *entry);

/* Frees the file's last entry, and with its only one the file. */
int image_file_drop_last(struct image_directory *directory, struct image_file *file);

/* Copies a file's entry to a free one, then frees it: so a kill leaves at worst an exact twin. */
int image_directory_move(struct image_directory *directory, struct entry *from, struct entry *to);

#endif
