/* Reading and writing the records of a file, under the rules of sharing. */
#ifndef KERNEL_FILE_IO_H
#define KERNEL_FILE_IO_H

#include "kernel/open_file.h"

/* Reads up to `*count` records and says how many came. FILE_END if that is fewer. */
enum file_status file_read(struct open_file *file, uint32_t record, uint32_t *count, uint8_t *data);

enum file_status file_write(struct open_file *file, uint32_t record, uint32_t count,
                            const uint8_t *data);

enum file_status file_shorten(struct open_file *file, uint32_t records);

/* Reads a whole file, open or not. FILE_TOO_LARGE, having filled `data`, if it does not fit. */
enum file_status file_load(struct process *process, const struct file_ref *ref, uint8_t *data,
                           size_t size);

/* These two ask about no rights and no locks: they are for the FIFO service, which has. */
enum file_status file_read_unchecked(struct open_file *file, uint32_t record, uint32_t *count,
                                     uint8_t *data);
enum file_status file_write_unchecked(struct open_file *file, uint32_t record, uint32_t count,
                                      const uint8_t *data);

#endif
