/* An image below its files: $.DIR and $.DSK, for names that file_name_is_raw(). */
#ifndef STORAGE_IMAGE_RAW_H
#define STORAGE_IMAGE_RAW_H

#include "storage/image/state.h"

uint32_t raw_records(const struct image *image, const struct file_name *name);

enum volume_status raw_read(struct image *image, const struct file_name *name, uint32_t record,
                            uint32_t *count, uint8_t *data);

/* Writes what it is given and nothing else, so a whole disk can be copied in any order. */
enum volume_status raw_write(struct image *image, const struct file_name *name, uint32_t record,
                             uint32_t count, const uint8_t *data);

#endif
