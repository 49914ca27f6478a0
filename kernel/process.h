/* A process: a coroutine, the rights it has, and all that it holds. */
#ifndef KERNEL_PROCESS_H
#define KERNEL_PROCESS_H

#include "kernel/polling.h"
#include "kernel/scheduler.h"
#include "kernel/search.h"
#include "kernel/task.h"

#include <stdatomic.h>

/* Why a process must stop what it is doing. A later reason overrides an earlier. */
enum ending {
    ENDING_NONE,
    ENDING_ABORT_ASKED, /* The program may intercept this one. */
    ENDING_EXIT,
    ENDING_ABORT,
    ENDING_HANG_UP,
};

enum rights {
    RIGHTS_NONE,
    RIGHTS_ORDINARY,
    RIGHTS_PRIVILEGED,
};

enum compat_flag {
    COMPAT_LOGICAL = 1 << 3,
    COMPAT_MIXED_MODE = 1 << 4,
    COMPAT_GLOBAL_WRITE = 1 << 5,
    COMPAT_SUSPEND = 1 << 6,
    COMPAT_PERMISSIVE = 1 << 7,
};

struct process {
    struct kernel *kernel;
    struct slave *slave; /* NULL for a task. */
    LIST_ENTRY(process) kernel_link, slave_link;
    void (*body)(struct process *, void *);
    void *argument;

    struct coroutine *coroutine;
    struct wait_queue *queue;
    TAILQ_ENTRY(process) queue_link;
    const char *waits_for; /* NULL while it runs or is ready to. */
    struct timer alarm;
    int64_t turn_began;
    int64_t budget; /* T-states left of this turn. */
    uint64_t t_states, calls;
    struct polling polling;
    enum ending ending;
    atomic_bool hung_up; /* Whether that is ENDING_HANG_UP, for other threads. */
    bool cut_short;      /* A wait has failed because of `ending`. */

    enum rights rights;
    bool for_system; /* The kernel is doing its own work, with its own rights, on this stack. */
    uint8_t user, drive, compat;
    bool ignoring_errors; /* The answer to a disk error was Ignore. */

    TAILQ_HEAD(open_files, open_file) files; /* Most recently used first. */
    unsigned file_count, lock_count;
    struct lock_request *lock_request; /* What it waits to lock. */
    uint64_t deadlock_mark;
    struct search search;
};

/* Starts ready to run, without rights. NULL if the host has no memory for it. */
struct process *process_new(struct kernel *kernel, struct slave *slave,
                            void (*body)(struct process *, void *), void *argument);

/* For the scheduler, once the body has returned. */
void process_free(struct process *process);

/* Cuts its waits short. It ends, or its program does, when it next runs. */
void process_end(struct process *process, enum ending ending);

/* Gives up its files, its locks on records and drives, and its search. */
void process_release(struct process *process);

/* Leaves its slave, if it has one, as a process does by itself when its body returns. */
void process_detach(struct process *process);

static inline bool process_privileged(const struct process *process)
{
    return process->rights == RIGHTS_PRIVILEGED || process->for_system;
}

/*
 * Call before each run of guest code: waits out attention, and starts a new turn if this one is
 * spent. False if the process is ending.
 */
bool process_proceed(struct process *process);

/* Call after each run of guest code. */
void process_spend(struct process *process, int64_t t_states);

#endif
