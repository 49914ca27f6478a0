/*
 * The records of an image's files. A block is filled, then marked in the map, then named in an
 * entry, and is given up in the opposite order: so a kill leaves at worst lost blocks.
 */
#ifndef STORAGE_IMAGE_CONTENTS_H
#define STORAGE_IMAGE_CONTENTS_H

#include "storage/image/state.h"

/* Stops at a hole. Returns how many came in `*count`, which is 0 unless VOLUME_OK. */
enum volume_status contents_read(struct image *image, const struct image_file *file,
                                 uint32_t record, uint32_t *count, uint8_t *data);

/* The rest need image_prepare() first. */

/* After a failure, some of the records may have been written. */
enum volume_status contents_write(struct image *image, const struct image_file *file,
                                  uint32_t record, uint32_t count, const uint8_t *data);

/* `records` must be fewer than it has. */
enum volume_status contents_shorten(struct image *image, struct image_file *file, uint32_t records);

/* Frees `file` too. */
enum volume_status contents_remove(struct image *image, struct image_file *file);

#endif
