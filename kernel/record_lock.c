#include "kernel/record_lock.h"

#include "kernel/deadlock.h"
#include "kernel/process.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

#include <stdlib.h>

enum {
    LOCKS_MAX = 4096 /* For one process. */
};

static struct record_key key_of(const struct open_file *file, uint32_t record)
{
    return (struct record_key){(uintptr_t)file->shared, record};
}

static struct record_lock *find(const struct open_file *file, uint32_t record)
{
    struct record_key key = key_of(file, record);

    return table_find(&file->owner->kernel->record_locks, &key);
}

bool record_locked_by_another(const struct open_file *file, struct record_range range)
{
    const struct shared_file *shared = file->shared;

    if (shared->all_locked && shared->all_locked != file)
        return true;
    if (shared->lock_count == file->lock_count)
        return false;
    if (is_all_records(range))
        return true;
    for (uint32_t i = 0; i < range.count; i++) {
        const struct record_lock *lock = find(file, range.first + i);
        if (lock && lock->holder != file)
            return true;
    }
    return false;
}

struct open_file *record_lock_holder(const struct open_file *file, uint32_t record)
{
    const struct record_lock *lock = find(file, record);

    return lock ? lock->holder : file->shared->all_locked;
}

bool record_lock_held(const struct open_file *holder, struct record_range range)
{
    if (holder->shared->all_locked == holder)
        return true;
    if (!holder->lock_count || is_all_records(range))
        return holder->lock_count > 0;
    for (uint32_t i = 0; i < range.count; i++) {
        const struct record_lock *lock = find(holder, range.first + i);
        if (lock && lock->holder == holder)
            return true;
    }
    return false;
}

static void take(struct open_file *file, struct record_range range)
{
    if (is_all_records(range)) {
        file->owner->lock_count += file->shared->all_locked != file;
        file->shared->all_locked = file;
        return;
    }
    for (uint32_t i = 0; i < range.count; i++) {
        if (find(file, range.first + i))
            continue;
        struct record_lock *lock = allocate(sizeof *lock);
        lock->key = key_of(file, range.first + i);
        lock->holder = file;
        table_insert(&file->owner->kernel->record_locks, lock);
        LIST_INSERT_HEAD(&file->locks, lock, holder_link);
        file->lock_count++;
        file->shared->lock_count++;
        file->owner->lock_count++;
    }
}

static void drop(struct record_lock *lock)
{
    struct open_file *file = lock->holder;

    table_remove(&file->owner->kernel->record_locks, lock);
    LIST_REMOVE(lock, holder_link);
    file->lock_count--;
    file->shared->lock_count--;
    file->owner->lock_count--;
    free(lock);
}

static void drop_all_inclusive(struct open_file *file)
{
    if (file->shared->all_locked == file) {
        file->shared->all_locked = NULL;
        file->owner->lock_count--;
    }
}

static bool overlap(struct record_range a, struct record_range b)
{
    return a.first < (uint64_t)b.first + b.count && b.first < (uint64_t)a.first + a.count;
}

static struct lock_request *first_in_queue(const struct shared_file *shared, uint32_t record)
{
    struct record_queue *queue = table_find(&shared->record_queues, &record);

    return queue ? TAILQ_FIRST(&queue->requests) : NULL;
}

static void enqueue(struct lock_request *request)
{
    struct shared_file *shared = request->file->shared;

    TAILQ_INSERT_TAIL(&shared->requests, request, link);
    if (request->range.count != 1) {
        shared->wide_requests++;
        return;
    }
    struct record_queue *queue = table_find(&shared->record_queues, &request->range.first);
    if (!queue) {
        queue = allocate(sizeof *queue);
        queue->record = request->range.first;
        TAILQ_INIT(&queue->requests);
        table_insert(&shared->record_queues, queue);
    }
    TAILQ_INSERT_TAIL(&queue->requests, request, queue_link);
}

static void dequeue(struct lock_request *request)
{
    struct shared_file *shared = request->file->shared;

    TAILQ_REMOVE(&shared->requests, request, link);
    if (request->range.count != 1) {
        shared->wide_requests--;
        return;
    }
    struct record_queue *queue = table_find(&shared->record_queues, &request->range.first);
    TAILQ_REMOVE(&queue->requests, request, queue_link);
    if (TAILQ_EMPTY(&queue->requests)) {
        table_remove(&shared->record_queues, queue);
        free(queue);
    }
}

/* Whether the records' own queues hold every waiter that the range concerns. */
static bool queues_suffice(const struct shared_file *shared, struct record_range range)
{
    return !shared->wide_requests && !is_all_records(range);
}

static bool is_behind_another(const struct lock_request *request)
{
    const struct shared_file *shared = request->file->shared;
    const struct lock_request *earlier;

    if (queues_suffice(shared, request->range)) {
        for (uint32_t i = 0; i < request->range.count; i++) {
            earlier = first_in_queue(shared, request->range.first + i);
            if (earlier && earlier != request)
                return true;
        }
        return false;
    }
    TAILQ_FOREACH (earlier, &shared->requests, link) {
        if (earlier == request)
            break;
        if (overlap(earlier->range, request->range))
            return true;
    }
    return false;
}

/*
 * A process that holds locks does not queue behind other waiters: they may be waiting for those.
 * So whoever waits only for its place in the queue holds nothing, and is in no deadlock.
 */
static bool must_wait(const struct lock_request *request)
{
    return record_locked_by_another(request->file, request->range) ||
           (!request->file->owner->lock_count && is_behind_another(request));
}

static void answer(struct lock_request *request, enum file_status status)
{
    dequeue(request);
    request->answered = true;
    request->answer = status;
    request->file->owner->lock_request = NULL;
    wake(request->file->owner);
}

static void serve(struct lock_request *request)
{
    if (request && !must_wait(request)) {
        take(request->file, request->range);
        answer(request, FILE_OK);
    }
}

/* `freed` has lost a lock or a waiter. Whatever stops the first in a queue stops the rest. */
static void serve_waiters(struct shared_file *shared, struct record_range freed)
{
    struct lock_request *next;

    if (queues_suffice(shared, freed)) {
        for (uint32_t i = 0; i < freed.count; i++)
            serve(first_in_queue(shared, freed.first + i));
        return;
    }
    for (struct lock_request *request = TAILQ_FIRST(&shared->requests); request; request = next) {
        next = TAILQ_NEXT(request, link);
        serve(request);
    }
}

void record_lock_refuse_waiters(struct shared_file *shared)
{
    while (!TAILQ_EMPTY(&shared->requests))
        answer(TAILQ_FIRST(&shared->requests), FILE_NOT_FOUND);
}

static enum file_status await(struct lock_request *request)
{
    struct process *process = request->file->owner;

    enqueue(request);
    process->lock_request = request;
    deadlock_check(process);
    while (!request->answered && process_wait(process, NULL, "record lock"))
        continue;
    if (!request->answered) {
        answer(request, FILE_ABORTED);
        serve_waiters(request->file->shared, request->range);
    }
    return request->answer;
}

enum file_status record_lock(struct open_file *file, struct record_range range)
{
    struct lock_request request = {.file = file, .range = range};
    struct process *process = file->owner;

    if (!is_all_records(range) && process->lock_count + range.count > LOCKS_MAX)
        return FILE_RECORD_LOCKED;
    if (must_wait(&request))
        return process->compat & COMPAT_SUSPEND ? await(&request) : FILE_RECORD_LOCKED;
    take(file, range);
    return FILE_OK;
}

void record_unlock(struct open_file *file, struct record_range range)
{
    if (is_all_records(range)) {
        drop_all_inclusive(file);
    } else {
        for (uint32_t i = 0; i < range.count; i++) {
            struct record_lock *lock = find(file, range.first + i);
            if (lock && lock->holder == file)
                drop(lock);
        }
    }
    serve_waiters(file->shared, range);
}

void record_lock_release_all(struct open_file *file)
{
    struct record_lock *next;

    if (!record_lock_held(file, ALL_RECORDS))
        return;
    drop_all_inclusive(file);
    for (struct record_lock *lock = LIST_FIRST(&file->locks); lock; lock = next) {
        next = LIST_NEXT(lock, holder_link);
        drop(lock);
    }
    serve_waiters(file->shared, ALL_RECORDS);
}
