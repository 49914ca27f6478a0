/* Who has which file open, who holds which records, and who waits. */
#ifndef KERNEL_LOCK_STATUS_H
#define KERNEL_LOCK_STATUS_H

#include "kernel/kernel.h"

enum lock_kind {
    LOCK_OPEN,    /* The file is open. */
    LOCK_HELD,    /* A run of records is locked. */
    LOCK_WAITING, /* A run of records is waited for. */
};

struct lock_status {
    enum lock_kind kind;
    unsigned drive;
    struct file_name name;
    unsigned slave; /* 0 for the operator. */
    char account[12];
    const char *mode; /* "exclusive", "shared", "read-only" or "permissive". */
    bool write_lock;
    bool all_records;
    uint32_t first, count;
};

/* Sorted by file, in an array for free(). */
struct lock_status *lock_status_list(const struct kernel *kernel, size_t *count);

#endif
