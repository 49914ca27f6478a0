/*
 * Record locks. A lock that is given up goes straight to the first waiter that can have it, so
 * nobody can slip in between.
 */
#ifndef KERNEL_RECORD_LOCK_H
#define KERNEL_RECORD_LOCK_H

#include "kernel/open_file.h"

struct record_range {
    uint32_t first, count;
};

/* The all-inclusive lock, which is held and released apart from those on single records. */
#define ALL_RECORDS ((struct record_range){0, UINT32_MAX})

static inline bool is_all_records(struct record_range range)
{
    return range.count == UINT32_MAX;
}

struct record_key {
    uint64_t file, record;
};

struct record_lock {
    struct table_link link;
    struct record_key key;
    struct open_file *holder;
    LIST_ENTRY(record_lock) holder_link;
};

/* Lives on the stack of the process that waits. */
struct lock_request {
    struct open_file *file;
    struct record_range range;
    bool answered;
    enum file_status answer;
    TAILQ_ENTRY(lock_request) link, queue_link;
};

/* Those who wait for this record alone, oldest first. Never empty. */
struct record_queue {
    struct table_link link;
    uint32_t record;
    TAILQ_HEAD(, lock_request) requests;
};

/* Locks every record of the range or none. Waits if the process has the suspend flag. */
enum file_status record_lock(struct open_file *file, struct record_range range);
void record_unlock(struct open_file *file, struct record_range range);
void record_lock_release_all(struct open_file *file);

/* The file is gone. */
void record_lock_refuse_waiters(struct shared_file *shared);

bool record_locked_by_another(const struct open_file *file, struct record_range range);

/* Who has the record locked, by itself or with all the others, or NULL. */
struct open_file *record_lock_holder(const struct open_file *file, uint32_t record);

/* Whether `holder` has a lock on any record of the range. */
bool record_lock_held(const struct open_file *holder, struct record_range range);

#endif
