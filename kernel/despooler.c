#include "kernel/despooler.h"

#include "kernel/directory.h"
#include "kernel/file_io.h"
#include "kernel/process.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHUNK_RECORDS = PRINTER_WRITE_MOST / RECORD_SIZE,
    COPY_MAX_BYTES = 4 << 20,
};

enum outcome {
    GOING_WELL,
    INTERRUPTED,
    PRINTER_FAULT,
    JOB_REFUSED,
    FILE_FAULT,
};

/* One job on one printer. */
struct run {
    struct process *process;
    struct printer *printer;
    struct print_job job;
    struct pending pending;
    bool device_has_job, copying;
    enum file_status file_status;
    uint8_t chunk[CHUNK_RECORDS * RECORD_SIZE];
};

static unsigned number_of(const struct kernel *kernel, const struct printer *printer)
{
    return printer - kernel->spooler.printers;
}

void despooler_state_changed(struct kernel *kernel, unsigned printer)
{
    print_store_put_printer(kernel->host.database, printer,
                            &kernel->spooler.printers[printer].state);
    wake_all(&kernel->spooler.changed);
}

static bool must_stop(const struct run *run)
{
    return run->printer->interrupted || run->process->ending;
}

static void cancel(struct run *run)
{
    if (run->device_has_job)
        run->printer->device->ops->cancel(run->printer->device);
    run->device_has_job = false;
}

static struct completion *completion(struct run *run)
{
    return pending_start(&run->pending, run->process);
}

/* A printer that stalls must not hold up the operator, or a shutdown. */
static enum outcome await_device(struct run *run)
{
    while (!run->pending.complete) {
        if (must_stop(run) && run->device_has_job)
            cancel(run);
        else
            process_block(run->process, &run->process->kernel->spooler.changed, "printer", NEVER);
    }
    if (!run->device_has_job)
        return INTERRUPTED;
    run->device_has_job = !run->pending.error;
    if (run->pending.error == PRINTER_REFUSES_JOB)
        return JOB_REFUSED;
    return run->pending.error ? PRINTER_FAULT : GOING_WELL;
}

static void add_to_copy(struct run *run, uint32_t record, uint32_t count)
{
    struct file_ref copy = print_job_copy(&run->job);
    struct open_file *file;

    run->copying = run->copying && file_use(run->process, &copy, &file) == FILE_OK &&
                   file_write(file, record, count, run->chunk) == FILE_OK;
}

/* Since it was queued, the name may have come to mean a file that the job's user may not read. */
static bool is_still_the_jobs(const struct print_job *job, const struct shared_file *file)
{
    struct file_ref text = print_job_text(job);

    return file_ref_equal(&file->ref, &text) &&
           (job->kept || job->file.user == job->user || file->info.attributes & ATTRIBUTE_GLOBAL);
}

/* Says how many bytes came; 0 at the end, or on a fault. */
static size_t read_chunk(struct run *run, uint32_t record)
{
    struct file_ref text = print_job_text(&run->job);
    struct open_file *file;
    uint32_t count = CHUNK_RECORDS;

    run->file_status = file_use(run->process, &text, &file);
    if (run->file_status == FILE_OK && !is_still_the_jobs(&run->job, file->shared))
        run->file_status = FILE_NOT_FOUND;
    if (run->file_status == FILE_OK)
        run->file_status = file_read(file, record, &count, run->chunk);
    if (run->file_status == FILE_END)
        run->file_status = FILE_OK;
    if (run->file_status != FILE_OK || !count)
        return 0;
    add_to_copy(run, record, count);

    size_t length = (size_t)count * RECORD_SIZE;
    int64_t left = run->job.bytes - run->printer->bytes_printed;
    const uint8_t *end = run->job.is_text ? memchr(run->chunk, END_OF_TEXT, length) : NULL;
    if (end)
        length = end - run->chunk;
    return left < (int64_t)length ? (size_t)left : length;
}

/* False if the job is to go no further. */
static bool await_go(struct run *run)
{
    while (run->printer->state.stopped && !must_stop(run))
        process_wait(run->process, &run->process->kernel->spooler.changed, "stopped");
    return !must_stop(run);
}

static enum outcome print_chunk(struct run *run, size_t length)
{
    struct printer *printer = run->printer;

    if (!await_go(run))
        return INTERRUPTED;
    printer->device->ops->write(printer->device, run->chunk, length, completion(run));
    printer->bytes_printed += (int64_t)length;
    return await_device(run);
}

static enum outcome print(struct run *run)
{
    struct printer_device *device = run->printer->device;
    size_t length = read_chunk(run, 0);

    if (run->file_status != FILE_OK)
        return FILE_FAULT;
    /* lp fails on an empty job, which would let any account take the printer off line. */
    if (!length)
        return GOING_WELL;
    run->device_has_job = true;
    device->ops->begin(device, &run->job, completion(run));
    enum outcome outcome = await_device(run);
    for (uint32_t record = 0; outcome == GOING_WELL && length;) {
        outcome = print_chunk(run, length);
        process_pause(run->process);
        length = length == sizeof run->chunk ? read_chunk(run, record += CHUNK_RECORDS) : 0;
    }
    if (outcome != GOING_WELL)
        return outcome;
    if (run->file_status != FILE_OK)
        return FILE_FAULT;
    if (!await_go(run))
        return INTERRUPTED;
    device->ops->finish(device, completion(run));
    outcome = await_device(run);
    run->device_has_job = false;
    return outcome;
}

static void go_off_line(struct run *run, const char *why)
{
    struct kernel *kernel = run->process->kernel;
    unsigned number = number_of(kernel, run->printer);

    snprintf(run->printer->state.fault, PRINT_NOTE_SIZE, "%s", *why ? why : "it failed");
    report(kernel->host.reporter, "printer %c is off line: %s; `turboctl printer go %c` retries",
           'A' + number, run->printer->state.fault, 'A' + number);
    despooler_state_changed(kernel, number);
}

/* Any account can spoil its own file, so that must cost only the job and not the printer. */
static enum print_state state_after(struct run *run, enum outcome outcome, const char **note)
{
    if (outcome == GOING_WELL)
        return PRINT_DONE;
    if (run->printer->interrupted)
        return run->printer->state_after;
    if (outcome == JOB_REFUSED) {
        *note = run->printer->device->fault;
        return PRINT_FAILED;
    }
    if (outcome == PRINTER_FAULT)
        go_off_line(run, run->printer->device->fault);
    if (outcome != FILE_FAULT || run->file_status == FILE_ABORTED)
        return PRINT_QUEUED;
    *note = file_status_text(run->file_status);
    return run->file_status == FILE_NOT_FOUND ? PRINT_FAILED : PRINT_HELD;
}

/* The job is done in the database before its file goes, so that a kill loses nothing. */
static void conclude(struct run *run, struct queued_job *queued, enum outcome outcome)
{
    struct process *process = run->process;
    struct file_ref copy = print_job_copy(&run->job);
    const char *note = NULL;

    cancel(run);
    if (!run->job.kept && !(run->copying && outcome == GOING_WELL))
        file_delete(process, &copy);
    enum print_state state = state_after(run, outcome, &note);
    queued->job.kept |= run->copying && state == PRINT_DONE;
    if (state == PRINT_DONE)
        queued->job.bytes = run->printer->bytes_printed;
    print_queue_set_state(process->kernel, queued, state, note);
    run->printer->interrupted = false;
    run->printer->job = NULL;
    print_queue_commit(process);
    if (state == PRINT_DONE && !run->job.kept)
        print_queue_delete_file(process, &run->job);
}

static void run_job(struct process *process, struct printer *printer, struct queued_job *queued)
{
    struct run *run = allocate(sizeof *run);

    printer->job = queued;
    printer->bytes_printed = 0;
    queued->job.printer = (int)number_of(process->kernel, printer);
    print_queue_set_state(process->kernel, queued, PRINT_PRINTING, NULL);
    run->process = process;
    run->printer = printer;
    run->job = queued->job;
    if (run->job.delete_after && !run->job.kept && run->job.bytes <= COPY_MAX_BYTES) {
        struct file_ref copy = print_job_copy(&run->job);
        run->copying = file_store(process, &copy, NULL, 0) == FILE_OK;
    }
    conclude(run, queued, print(run));
    process_release(process);
    free(run);
}

static struct queued_job *next_job(const struct kernel *kernel, const struct printer *printer)
{
    struct queued_job *queued;

    if (printer->state.stopped || *printer->state.fault)
        return NULL;
    TAILQ_FOREACH (queued, &kernel->spooler.jobs, link) {
        const struct print_job *job = &queued->job;
        if (job->state == PRINT_QUEUED &&
            (job->queue == NO_QUEUE ? job->printer == (int)number_of(kernel, printer)
                                    : job->queue == printer->state.queue))
            return queued;
    }
    return NULL;
}

/* A fault was the old device's, so the new one gets its try. */
static void change_device(struct printer *printer)
{
    *printer->state.fault = '\0';
    if (printer->device)
        printer->device->ops->destroy(printer->device);
    printer->device = printer->next_device;
    printer->next_device = NULL;
    printer->device_changes = false;
}

static void despool(struct process *process, void *argument)
{
    struct printer *printer = argument;

    while (!process->ending) {
        if (printer->device_changes)
            change_device(printer);
        if (!printer->device)
            break;
        struct queued_job *queued = next_job(process->kernel, printer);
        printer->working = queued;
        if (queued)
            run_job(process, printer, queued);
        else
            process_wait(process, &process->kernel->spooler.changed, "print job");
    }
    printer->despooling = printer->working = false;
}

void spooler_set_device(struct kernel *kernel, unsigned printer, struct printer_device *device)
{
    struct printer *found = &kernel->spooler.printers[printer];

    if (found->next_device)
        found->next_device->ops->destroy(found->next_device);
    found->next_device = device;
    found->device_changes = true;
    if (device && !found->despooling)
        found->despooling = kernel_start_task(kernel, despool, found);
    wake_all(&kernel->spooler.changed);
}

bool spooler_busy(const struct kernel *kernel)
{
    for (unsigned i = 0; i < PRINTER_COUNT; i++) {
        const struct printer *printer = &kernel->spooler.printers[i];
        if (printer->despooling && !printer->state.stopped &&
            (printer->working || next_job(kernel, printer)))
            return true;
    }
    return false;
}
