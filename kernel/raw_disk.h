/* A disk below its files. All of it needs privilege, and none of it works on a folder. */
#ifndef KERNEL_RAW_DISK_H
#define KERNEL_RAW_DISK_H

#include "kernel/file_ref.h"

/* Records count from the first of track 0, in logical order, whatever the skew. */
enum file_status raw_disk_read(struct process *process, unsigned drive, uint32_t record,
                               uint32_t count, uint8_t *data);
enum file_status raw_disk_write(struct process *process, unsigned drive, uint32_t record,
                                uint32_t count, const uint8_t *data);

/* Both fail while any file on the drive is open. */
enum file_status raw_disk_rebuild_map(struct process *process, unsigned drive);
enum file_status raw_disk_reorganize(struct process *process, unsigned drive);

#endif
