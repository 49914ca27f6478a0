#include "kernel/deadlock.h"

#include "kernel/record_lock.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"
#include "storage/syslog.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The search goes breadth first, since a chain of waiters may be longer than a stack is deep. */
struct visit {
    struct process *process;
    size_t waiter; /* The visit that waits for this one. */
};

struct trail {
    struct visit *visits;
    size_t count;
};

static void visit(struct trail *trail, struct process *process, size_t waiter)
{
    trail->visits = make_room(trail->visits, trail->count, sizeof *trail->visits);
    trail->visits[trail->count++] = (struct visit){process, waiter};
    process->deadlock_mark = process->kernel->deadlock_mark;
}

static void describe_wait(char *text, size_t size, const struct process *waiter,
                          const struct process *holder)
{
    const struct lock_request *request = waiter->lock_request;
    char file[FILE_REF_TEXT_SIZE];
    char records[32] = "all records";

    if (!is_all_records(request->range)) {
        unsigned first = request->range.first;
        if (request->range.count == 1)
            snprintf(records, sizeof records, "record %u", first);
        else
            snprintf(records, sizeof records, "records %u-%u", first,
                     first + request->range.count - 1);
    }
    snprintf(text, size, "slave %u (%s) waits for %s of %s, held by slave %u (%s)",
             waiter->slave->number, waiter->slave->logon.account, records,
             file_ref_format(&request->file->shared->ref, file), holder->slave->number,
             holder->slave->logon.account);
}

/* The visit `last` waits for the first. */
static void log_ring(const struct trail *trail, size_t last)
{
    struct process *first = trail->visits[0].process;
    const struct process *holder = first;
    char ring[sizeof((struct syslog_entry *)0)->detail] = "";

    for (size_t at = last;; at = trail->visits[at].waiter) {
        size_t used = strlen(ring);
        if (used && used + 2 < sizeof ring)
            used += snprintf(ring + used, sizeof ring - used, "; ");
        describe_wait(ring + used, sizeof ring - used, trail->visits[at].process, holder);
        holder = trail->visits[at].process;
        if (!at)
            break;
    }
    first->slave->next_deadlock_report = time_now() + SECOND;
    report(first->kernel->host.reporter, "deadlock: %s", ring);
    slave_log(first->slave, "deadlock", ring);
}

/* The visit `at` waits for `holder`, if that is not NULL. True if this closes the ring. */
static bool follow(struct trail *trail, size_t at, const struct open_file *holder)
{
    struct process *owner = holder ? holder->owner : NULL;

    if (!owner || owner == trail->visits[at].process || !owner->lock_request)
        return false;
    if (owner->deadlock_mark != owner->kernel->deadlock_mark)
        visit(trail, owner, at);
    return owner == trail->visits[0].process;
}

static bool follow_wait(struct trail *trail, size_t at)
{
    const struct lock_request *request = trail->visits[at].process->lock_request;
    const struct open_file *holder;

    if (is_all_records(request->range)) {
        LIST_FOREACH (holder, &request->file->shared->handles, shared_link) {
            if (record_lock_held(holder, ALL_RECORDS) && follow(trail, at, holder))
                return true;
        }
        return false;
    }
    for (uint32_t i = 0; i < request->range.count; i++) {
        if (follow(trail, at, record_lock_holder(request->file, request->range.first + i)))
            return true;
    }
    return false;
}

void deadlock_check(struct process *process)
{
    struct trail trail = {0};

    /* A program that deadlocks itself on purpose must not flood the log. */
    if (!process->lock_count || time_now() < process->slave->next_deadlock_report)
        return;
    process->kernel->deadlock_mark++;
    visit(&trail, process, 0);
    for (size_t at = 0; at < trail.count; at++) {
        if (follow_wait(&trail, at)) {
            log_ring(&trail, at);
            break;
        }
    }
    free(trail.visits);
}
