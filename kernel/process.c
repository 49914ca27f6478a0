#include "kernel/process.h"

#include "kernel/coroutine.h"
#include "kernel/open_file.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

#include <stdlib.h>

static void process_main(void *argument)
{
    struct process *process = argument;

    process->body(process, process->argument);
    process_release(process);
    process_detach(process);
}

struct process *process_new(struct kernel *kernel, struct slave *slave,
                            void (*body)(struct process *, void *), void *argument)
{
    if (kernel->stopping)
        return NULL;
    struct process *process = allocate(sizeof *process);
    process->coroutine = coroutine_new(process_main, process);
    if (!process->coroutine) {
        free(process);
        return NULL;
    }
    process->kernel = kernel;
    process->slave = slave;
    process->body = body;
    process->argument = argument;
    process->compat = kernel->settings.compat;
    process->waits_for = "starting";
    TAILQ_INIT(&process->files);
    LIST_INSERT_HEAD(&kernel->processes, process, kernel_link);
    if (slave) {
        LIST_INSERT_HEAD(&slave->processes, process, slave_link);
        slave->process_count++;
    }
    wake(process);
    return process;
}

void process_free(struct process *process)
{
    LIST_REMOVE(process, kernel_link);
    coroutine_free(process->coroutine);
    free(process);
}

void process_end(struct process *process, enum ending ending)
{
    if (ending > process->ending)
        process->ending = ending;
    if (ending == ENDING_HANG_UP)
        process->hung_up = true;
    wake(process);
}

void process_release(struct process *process)
{
    open_file_release_all(process);
    drive_unlock_all(process);
    search_end(&process->search);
}

void process_detach(struct process *process)
{
    struct slave *slave = process->slave;

    if (!slave)
        return;
    console_flush(&slave->console);
    LIST_REMOVE(process, slave_link);
    slave->process_count--;
    process->slave = NULL;
    wake_all(&slave->changed);
}

bool process_proceed(struct process *process)
{
    const struct slave *slave = process->slave;

    if (process->budget <= 0)
        process_yield(process);
    /* A captive caller must not be able to freeze a program while it holds the others up. */
    if (slave->console.suspended && !(slave->captive && process->lock_count))
        console_await_resume(process);
    if (slave->print.end_due)
        print_end_job(process);
    return !process->ending && (!slave->pace.hertz || pace_keep(process));
}

void process_spend(struct process *process, int64_t t_states)
{
    process->budget -= t_states;
    process->t_states += t_states;
    process->slave->t_states += t_states;
    process->slave->pace.allowance -= t_states;
}
