/* What the operator, and privileged programs, may do to jobs and printers. */
#include "kernel/spooler.h"

#include "kernel/despooler.h"
#include "kernel/open_file.h"
#include "kernel/process.h"
#include "kernel/state.h"

#include <string.h>

static struct queued_job *find_job(const struct spooler *spooler, int64_t id)
{
    struct queued_job *queued;

    TAILQ_FOREACH (queued, &spooler->jobs, link) {
        if (queued->job.id == id)
            return queued;
    }
    return NULL;
}

static void move_to_end(struct spooler *spooler, struct queued_job *queued)
{
    TAILQ_REMOVE(&spooler->jobs, queued, link);
    TAILQ_INSERT_TAIL(&spooler->jobs, queued, link);
    queued->job.place = ++spooler->last_place;
}

static enum spooler_status commit(struct process *process)
{
    print_queue_commit(process);
    return SPOOLER_OK;
}

/* Waits until the printer has let go of its job, which then is in `state`, or done. */
static void interrupt(struct process *process, struct printer *printer, enum print_state state)
{
    struct spooler *spooler = &process->kernel->spooler;

    if (!printer->job)
        return;
    printer->interrupted = true;
    printer->state_after = state;
    wake_all(&spooler->changed);
    while (printer->interrupted && process_wait(process, &spooler->changed, "printer"))
        continue;
}

static bool find_text(struct process *process, const struct print_job *job, struct file_info *info)
{
    struct file_ref text = print_job_text(job);
    struct file_ref found;

    return (job->kept || !job->delete_after || job->state != PRINT_DONE) &&
           file_find(process, &text, &found, info) == FILE_OK && file_ref_equal(&found, &text);
}

static enum spooler_status reprint(struct process *process, struct print_job job)
{
    struct spooler *spooler = &process->kernel->spooler;
    struct file_info info;

    if (job.state < PRINT_DONE)
        return SPOOLER_WRONG_STATE;
    if (!find_text(process, &job, &info))
        return SPOOLER_FILE_GONE;
    struct queued_job *queued = find_job(spooler, job.id);
    if (!queued || queued->job.state != job.state)
        return SPOOLER_WRONG_STATE;
    if (job.is_text && !job.kept)
        queued->job.bytes = (int64_t)info.records * RECORD_SIZE;
    move_to_end(spooler, queued);
    print_queue_set_state(process->kernel, queued, PRINT_QUEUED, NULL);
    return commit(process);
}

enum spooler_status spooler_act_on_job(struct process *process, int64_t id, enum job_action action)
{
    struct spooler *spooler = &process->kernel->spooler;
    struct queued_job *queued = find_job(spooler, id);

    if (!queued)
        return SPOOLER_NOT_FOUND;
    if (action == JOB_REPRINT)
        return reprint(process, queued->job);
    enum print_state from = queued->job.state;
    enum print_state to = action == JOB_HOLD      ? PRINT_HELD
                          : action == JOB_RELEASE ? PRINT_QUEUED
                                                  : PRINT_CANCELLED;
    if (from == PRINT_PRINTING && action != JOB_RELEASE)
        interrupt(process, &spooler->printers[queued->job.printer], to);
    else if ((from == PRINT_QUEUED || from == PRINT_HELD) && from != to)
        print_queue_set_state(process->kernel, queued, to, NULL);
    else
        return SPOOLER_WRONG_STATE;
    return commit(process);
}

enum spooler_status spooler_move_job(struct process *process, int64_t id, unsigned queue)
{
    struct spooler *spooler = &process->kernel->spooler;
    struct queued_job *queued = find_job(spooler, id);

    if (!queued || queue >= PRINT_QUEUE_COUNT)
        return SPOOLER_NOT_FOUND;
    if (queued->job.state != PRINT_QUEUED && queued->job.state != PRINT_HELD)
        return SPOOLER_WRONG_STATE;
    move_to_end(spooler, queued);
    queued->job.queue = (int)queue;
    print_queue_set_state(process->kernel, queued, queued->job.state, NULL);
    return commit(process);
}

static const struct printer_device *coming_device(const struct printer *printer)
{
    return printer->device_changes ? printer->next_device : printer->device;
}

static struct printer *find_printer(struct kernel *kernel, unsigned number)
{
    struct printer *printers = kernel->spooler.printers;

    return number < PRINTER_COUNT && coming_device(&printers[number]) ? &printers[number] : NULL;
}

enum spooler_status spooler_assign_printer(struct process *process, unsigned printer, int queue)
{
    struct printer *found = find_printer(process->kernel, printer);

    if (!found || queue < NO_QUEUE || queue >= PRINT_QUEUE_COUNT)
        return SPOOLER_NOT_FOUND;
    found->state.queue = queue;
    if (queue != NO_QUEUE)
        *found->state.fault = '\0';
    despooler_state_changed(process->kernel, printer);
    return commit(process);
}

enum spooler_status spooler_act_on_printer(struct process *process, unsigned printer,
                                           enum printer_action action)
{
    struct printer *found = find_printer(process->kernel, printer);

    if (!found)
        return SPOOLER_NOT_FOUND;
    found->state.stopped = action == PRINTER_STOP || action == PRINTER_BEGIN;
    if (action == PRINTER_GO)
        *found->state.fault = '\0';
    despooler_state_changed(process->kernel, printer);
    if (action == PRINTER_BEGIN || action == PRINTER_TERMINATE)
        interrupt(process, found, action == PRINTER_BEGIN ? PRINT_QUEUED : PRINT_CANCELLED);
    return commit(process);
}

void spooler_printer_status(const struct kernel *kernel, unsigned printer,
                            struct printer_status *status)
{
    const struct printer *found = &kernel->spooler.printers[printer];
    const struct printer_device *device = coming_device(found);

    *status = (struct printer_status){
        .present = device,
        .state = found->state,
        .job = found->job ? found->job->job.id : 0,
        .bytes_printed = found->job ? found->bytes_printed : 0,
    };
    if (device)
        memcpy(status->description, device->description, sizeof status->description);
}
