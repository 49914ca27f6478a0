/* FIFO files. Record 0 is the header; the other records are in the file, or for a RAM FIFO here. */
#ifndef KERNEL_FIFO_H
#define KERNEL_FIFO_H

#include "kernel/open_file.h"

enum {
    RAM_FIFO_MAX_RECORDS = 127
};

struct fifo_header {
    bool on_disk, suspends;
    uint16_t capacity, size, last_read, last_written;
    uint16_t message_bytes; /* For an MP/M queue; kept in bytes that the guide reserves. */
};

/* Exists while a RAM FIFO holds records. */
struct ram_fifo {
    struct table_link link;
    struct file_ref ref;
    uint8_t records[RAM_FIFO_MAX_RECORDS][RECORD_SIZE];
};

enum fifo_patience {
    FIFO_NEVER_WAIT,
    FIFO_AS_HEADER_SAYS,
    FIFO_ALWAYS_WAIT,
};

static inline bool file_is_fifo(const struct open_file *file)
{
    return file->shared->info.attributes & ATTRIBUTE_FIFO;
}

/* Makes a global FIFO. No file may have its name. */
enum file_status fifo_create_global(struct process *process, const struct file_ref *ref,
                                    const struct fifo_header *header);

/* FILE_READ_ONLY if record 0 is not a header. */
enum file_status fifo_read_header(struct open_file *file, struct fifo_header *header);

/* These move all `count` records or none. They return FILE_END and FILE_DISK_FULL, or wait. */
enum file_status fifo_read(struct open_file *file, unsigned count, uint8_t *data,
                           enum fifo_patience patience);
enum file_status fifo_write(struct open_file *file, unsigned count, const uint8_t *data,
                            enum fifo_patience patience);

/* Throws away what RAM FIFOs hold. */
void fifo_forget(struct kernel *kernel, const struct file_ref *ref);
void fifo_forget_drive(struct kernel *kernel, unsigned drive);

#endif
