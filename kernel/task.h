/* What a task (see kernel_start_task) uses to wait. */
#ifndef KERNEL_TASK_H
#define KERNEL_TASK_H

#include "kernel/kernel.h"

/* Lives on the stack of the process that waits for an operation to complete. */
struct pending {
    struct completion completion;
    struct process *process;
    bool complete;
    int error;
};

/* Returns the completion to give to the operation. */
struct completion *pending_start(struct pending *pending, struct process *process);

/* Returns the operation's error. Nothing cuts this wait short. */
int pending_wait(struct pending *pending);

/* Runs `work` on the queue's thread, and waits for it. Nothing cuts this wait short. */
void process_offload(struct process *process, struct job_queue *queue, void (*work)(void *),
                     void *argument);

/* The same, but `work` is left undone if the process has hung up by the time that its turn comes.
 */
void process_offload_unless_hung_up(struct process *process, struct job_queue *queue,
                                    void (*work)(void *), void *argument);

/* Waits until the database has every change so far, or has failed to take them. */
void process_await_database(struct process *process);

/* False if the process is to end. 0 lets the others run first. */
bool process_sleep(struct process *process, int64_t microseconds);

struct kernel *process_kernel(const struct process *process);

#endif
