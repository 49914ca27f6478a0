/* An open image, for the files that implement its operations. */
#ifndef STORAGE_IMAGE_STATE_H
#define STORAGE_IMAGE_STATE_H

#include "storage/base/report.h"
#include "storage/image/survey.h"

#include <time.h>

struct image {
    struct volume volume;
    char *path, *diskdefs;
    struct job_queue *disk;
    struct reporter *reporter;
    struct medium medium;
    struct image_directory directory;
    struct block_map map;
    struct survey survey;
    bool prepared; /* For changes, since the directory was last read. */
    unsigned syncs_under_way;
    int sync_error;
    time_t last_complaint;
};

extern const struct volume_ops image_volume_ops;
extern const struct disk_ops image_disk_ops;

struct image *image_of(struct volume *volume);

/* The status for 0 or an errno value, which is reported. */
enum volume_status image_status(struct image *image, int error);

/* Where every operation begins: reads the directory again, if it is stale. */
enum volume_status image_enter(struct image *image);

/* The same, and finds a file. */
enum volume_status image_find(struct image *image, const struct file_name *name,
                              struct image_file **file);

/* Call it just before a change to files. It may move entries, but keeps each struct image_file. */
enum volume_status image_prepare(struct image *image);

void image_sync(struct volume *volume, struct completion *completion);

#endif
