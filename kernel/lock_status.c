#include "kernel/lock_status.h"

#include "kernel/record_lock.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

struct listing {
    struct lock_status *rows;
    size_t count;
};

static void add(struct listing *listing, enum lock_kind kind, const struct open_file *file,
                struct record_range range)
{
    const struct slave *slave = file->owner->slave;

    listing->rows = make_room(listing->rows, listing->count, sizeof *listing->rows);
    struct lock_status *row = &listing->rows[listing->count++];
    *row = (struct lock_status){
        .kind = kind,
        .drive = file->shared->ref.drive,
        .name = file->shared->ref.name,
        .mode = open_mode_name(file->mode),
        .write_lock = file->shared->write_lock == file,
        .all_records = is_all_records(range),
        .first = range.first,
        .count = is_all_records(range) ? 0 : range.count,
    };
    if (slave) {
        row->slave = slave->number;
        memcpy(row->account, slave->logon.account, sizeof row->account);
    }
}

static int by_number(const void *a, const void *b)
{
    uint32_t first = *(const uint32_t *)a;
    uint32_t second = *(const uint32_t *)b;

    return (first > second) - (first < second);
}

static void add_held_runs(struct listing *listing, const struct open_file *file)
{
    uint32_t *records = reallocate(NULL, file->lock_count, sizeof *records);
    const struct record_lock *lock;
    uint32_t count = 0;

    LIST_FOREACH (lock, &file->locks, holder_link)
        records[count++] = lock->key.record;
    qsort(records, count, sizeof *records, by_number);
    for (uint32_t start = 0, end = 1; start < count; start = end++) {
        while (end < count && records[end] == records[end - 1] + 1)
            end++;
        add(listing, LOCK_HELD, file, (struct record_range){records[start], end - start});
    }
    free(records);
}

static void add_file(struct listing *listing, const struct shared_file *shared)
{
    const struct open_file *file;
    const struct lock_request *request;

    LIST_FOREACH (file, &shared->handles, shared_link) {
        if (file->mode == OPEN_NONE)
            continue;
        add(listing, LOCK_OPEN, file, (struct record_range){0, 0});
        if (shared->all_locked == file)
            add(listing, LOCK_HELD, file, ALL_RECORDS);
        add_held_runs(listing, file);
    }
    TAILQ_FOREACH (request, &shared->requests, link)
        add(listing, LOCK_WAITING, request->file, request->range);
}

static int by_file(const void *a, const void *b)
{
    return memcmp(&(*(struct shared_file *const *)a)->ref, &(*(struct shared_file *const *)b)->ref,
                  sizeof(struct file_ref));
}

struct lock_status *lock_status_list(const struct kernel *kernel, size_t *count)
{
    const struct table *table = &kernel->shared_files;
    struct shared_file **files = reallocate(NULL, table->count, sizeof(struct shared_file *));
    struct listing listing = {0};
    size_t file_count = 0;

    for (struct shared_file *file = table_next(table, NULL); file; file = table_next(table, file))
        files[file_count++] = file;
    qsort(files, file_count, sizeof(struct shared_file *), by_file);
    for (size_t i = 0; i < file_count; i++)
        add_file(&listing, files[i]);
    free(files);
    *count = listing.count;
    return listing.rows;
}
