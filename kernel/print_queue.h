/* The print jobs, in memory. Every change goes to the database as well. */
#ifndef KERNEL_PRINT_QUEUE_H
#define KERNEL_PRINT_QUEUE_H

#include "kernel/file_ref.h"
#include "kernel/scheduler.h"
#include "kernel/spooler.h"

/* Only a finished job is ever freed, so one that is spooling or printing outlasts a wait. */
struct queued_job {
    TAILQ_ENTRY(queued_job) link;
    struct print_job job;
};

struct printer {
    struct printer_state state;
    struct printer_device *device, *next_device;
    bool device_changes;
    bool despooling, working; /* It has a task, and that is not idle. */
    struct queued_job *job;
    int64_t bytes_printed;
    bool interrupted;
    enum print_state state_after; /* What the job becomes, if it is interrupted. */
};

/* What the ordinary accounts of a user number have queued in one day. */
struct print_usage {
    int64_t day, bytes;
    unsigned jobs;
};

struct spooler {
    TAILQ_HEAD(, queued_job) jobs;
    int64_t last_id, last_place;
    unsigned last_file_number;
    struct printer printers[PRINTER_COUNT];
    struct wait_queue changed;
    struct print_usage usage[USER_COUNT];
};

void print_queue_init(struct spooler *spooler);
void print_queue_free(struct spooler *spooler);

/* Whether the user number may have one more unfinished job. */
bool print_queue_has_room(const struct kernel *kernel, unsigned user);

/* Counts these against today's quota. False, counting nothing, if they do not fit. */
bool print_queue_charge(struct process *process, unsigned jobs, int64_t bytes);

/* Gives it its number, its place and its account. */
struct queued_job *print_queue_add(struct process *process, const struct print_job *job);

/* `note` may be NULL. A job that is finished must not be used again: it may be freed. */
void print_queue_set_state(struct kernel *kernel, struct queued_job *queued, enum print_state state,
                           const char *note);

/* Forgets the oldest finished jobs, and waits until the database has every change. */
void print_queue_commit(struct process *process);

/* The file that holds the job's text. */
struct file_ref print_job_text(const struct print_job *job);

/* The spooler's own copy of a job, kept for reprinting after its file is deleted. */
struct file_ref print_job_copy(const struct print_job *job);

/* Deletes the file of a job that asked for it, unless another unfinished job needs it. */
void print_queue_delete_file(struct process *process, const struct print_job *job);

#endif
