#include "kernel/task.h"

#include "kernel/process.h"
#include "storage/base/alloc.h"

bool kernel_start_task(struct kernel *kernel, void (*task)(struct process *, void *),
                       void *argument)
{
    struct process *process = process_new(kernel, NULL, task, argument);

    if (process)
        process->rights = RIGHTS_PRIVILEGED;
    return process != NULL;
}

static void pending_completes(struct completion *completion, int error)
{
    struct pending *pending = CONTAINER_OF(completion, struct pending, completion);

    pending->complete = true;
    pending->error = error;
    wake(pending->process);
}

struct completion *pending_start(struct pending *pending, struct process *process)
{
    *pending = (struct pending){.completion.done = pending_completes, .process = process};
    return &pending->completion;
}

int pending_wait(struct pending *pending)
{
    while (!pending->complete)
        process_block(pending->process, NULL, "host", NEVER);
    return pending->error;
}

struct offload {
    struct job job;
    struct pending pending;
    void (*work)(void *);
    void *argument;
};

static void offload_work(struct job *job)
{
    struct offload *offload = CONTAINER_OF(job, struct offload, job);

    offload->work(offload->argument);
}

static void offload_done(struct job *job)
{
    pending_completes(&CONTAINER_OF(job, struct offload, job)->pending.completion, 0);
}

void process_offload(struct process *process, struct job_queue *queue, void (*work)(void *),
                     void *argument)
{
    struct offload offload = {
        .job = {.work = offload_work, .done = offload_done}, .work = work, .argument = argument};

    pending_start(&offload.pending, process);
    queue->submit(queue, &offload.job);
    pending_wait(&offload.pending);
}

struct errand {
    const struct process *process;
    void (*work)(void *);
    void *argument;
};

static void work_unless_hung_up(void *argument)
{
    const struct errand *errand = argument;

    if (!errand->process->hung_up)
        errand->work(errand->argument);
}

void process_offload_unless_hung_up(struct process *process, struct job_queue *queue,
                                    void (*work)(void *), void *argument)
{
    process_offload(process, queue, work_unless_hung_up, &(struct errand){process, work, argument});
}

void process_await_database(struct process *process)
{
    struct pending pending;

    database_flush(kernel_host(process->kernel)->database, pending_start(&pending, process));
    pending_wait(&pending);
}

bool process_sleep(struct process *process, int64_t microseconds)
{
    int64_t until = time_now() + microseconds;

    if (microseconds <= 0)
        process_yield(process);
    else
        polling_reset(&process->polling);
    while (time_now() < until && process_wait_until(process, NULL, "delay", until))
        continue;
    return !process->ending;
}

struct kernel *process_kernel(const struct process *process)
{
    return process->kernel;
}
