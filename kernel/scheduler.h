/* Whose turn it is. Processes take turns in order, but one that has just had input goes first. */
#ifndef KERNEL_SCHEDULER_H
#define KERNEL_SCHEDULER_H

#include "kernel/timer.h"

#include <stdbool.h>
#include <sys/queue.h>

struct process;

/* Must be given to TAILQ_INIT. */
TAILQ_HEAD(wait_queue, process);

enum {
    TURN_BANDS = 6
};

/* The longest turn of each band, in microseconds. The last is NEVER. */
extern const int64_t turn_band_limits[TURN_BANDS];

/* Of all turns since the start. */
struct turn_totals {
    uint64_t turns[TURN_BANDS];
    int64_t microseconds, longest;
    uint64_t t_states, calls;
};

struct scheduler {
    struct wait_queue urgent, ready;
    struct timers timers;
    unsigned parked; /* How many processes sleep because they only polled. */
    struct turn_totals totals;
};

void scheduler_init(struct scheduler *scheduler);

/* One round. Returns as kernel_run() does. */
int64_t scheduler_run(struct scheduler *scheduler);

/* Makes a waiting process ready. Harmless on any other. */
void wake(struct process *process);
void wake_all(struct wait_queue *queue);
void wake_all_urgently(struct wait_queue *queue);

/*
 * Gives up the processor until woken or until `deadline`, whether or not the process is ending.
 * `queue` may be NULL. Wake-ups can be spurious, so wait in a loop.
 */
void process_block(struct process *process, struct wait_queue *queue, const char *reason,
                   int64_t deadline);

/* The same, but false at once, or as soon as, the process is ending. */
bool process_wait_until(struct process *process, struct wait_queue *queue, const char *reason,
                        int64_t deadline);
bool process_wait(struct process *process, struct wait_queue *queue, const char *reason);

/* Lets the others have their turn. */
void process_yield(struct process *process);

/* Yields if this turn has gone on long enough. For long work inside the kernel. */
void process_pause(struct process *process);

#endif
