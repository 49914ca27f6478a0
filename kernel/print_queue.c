#include "kernel/print_queue.h"

#include "kernel/directory.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    JOBS_PER_USER = 200,
    JOBS_PER_DAY = 5000, /* Each takes a sheet, or a file, however short it is. */
    FINISHED_JOBS_KEPT = 100,
    DAY_SECONDS = 24 * 60 * 60,
};

void print_queue_init(struct spooler *spooler)
{
    TAILQ_INIT(&spooler->jobs);
    TAILQ_INIT(&spooler->changed);
}

void print_queue_free(struct spooler *spooler)
{
    struct queued_job *next;

    for (struct queued_job *queued = TAILQ_FIRST(&spooler->jobs); queued; queued = next) {
        next = TAILQ_NEXT(queued, link);
        free(queued);
    }
    for (unsigned i = 0; i < PRINTER_COUNT; i++) {
        struct printer *printer = &spooler->printers[i];
        if (printer->device)
            printer->device->ops->destroy(printer->device);
        if (printer->next_device)
            printer->next_device->ops->destroy(printer->next_device);
    }
}

const char *print_state_name(enum print_state state)
{
    static const char *const names[] = {
        [PRINT_SPOOLING] = "spooling", [PRINT_QUEUED] = "queued", [PRINT_HELD] = "held",
        [PRINT_PRINTING] = "printing", [PRINT_DONE] = "done",     [PRINT_CANCELLED] = "cancelled",
        [PRINT_FAILED] = "failed",
    };

    return names[state];
}

static bool is_finished(const struct print_job *job)
{
    return job->state >= PRINT_DONE;
}

/* Its owner may not want half a job, so it waits for the operator's word. */
static void hold_incomplete(struct kernel *kernel, struct queued_job *queued)
{
    struct print_job *job = &queued->job;
    struct volume *volume = kernel_volume(kernel, job->drive);
    struct file_info info;

    job->is_text = true;
    if (volume && file_name_valid(&job->file) &&
        volume->ops->stat(volume, &job->file, &info) == VOLUME_OK)
        job->bytes = (int64_t)info.records * RECORD_SIZE;
    print_queue_set_state(kernel, queued, PRINT_HELD, "incomplete: turbod stopped");
}

bool spooler_load(struct kernel *kernel)
{
    struct spooler *spooler = &kernel->spooler;
    struct print_store store;
    bool loaded = print_store_load(kernel->host.database, &store);

    for (unsigned i = 0; i < PRINTER_COUNT; i++)
        spooler->printers[i].state = store.printers[i];
    for (size_t i = 0; i < store.job_count; i++) {
        struct queued_job *queued = allocate(sizeof *queued);
        queued->job = store.jobs[i];
        TAILQ_INSERT_TAIL(&spooler->jobs, queued, link);
        spooler->last_place = queued->job.place;
        if (queued->job.id > spooler->last_id)
            spooler->last_id = queued->job.id;
        if (queued->job.state == PRINT_PRINTING)
            print_queue_set_state(kernel, queued, PRINT_QUEUED, "was printing when turbod stopped");
        else if (queued->job.state == PRINT_SPOOLING)
            hold_incomplete(kernel, queued);
    }
    spooler->last_file_number = (unsigned)spooler->last_id;
    free(store.jobs);
    return loaded;
}

struct print_job *spooler_jobs(const struct kernel *kernel, size_t *count)
{
    struct print_job *jobs = NULL;
    const struct queued_job *queued;

    *count = 0;
    TAILQ_FOREACH (queued, &kernel->spooler.jobs, link) {
        jobs = make_room(jobs, *count, sizeof *jobs);
        jobs[(*count)++] = queued->job;
    }
    return jobs;
}

bool print_queue_has_room(const struct kernel *kernel, unsigned user)
{
    const struct queued_job *queued;
    unsigned count = 0;

    TAILQ_FOREACH (queued, &kernel->spooler.jobs, link)
        count += !is_finished(&queued->job) && queued->job.user == user;
    return count < JOBS_PER_USER;
}

bool print_queue_charge(struct process *process, unsigned jobs, int64_t bytes)
{
    struct print_usage *usage = &process->kernel->spooler.usage[process->user];
    int64_t limit = (int64_t)process->kernel->settings.quota_print_kilobytes * 1024;
    int64_t day = time_now() / SECOND / DAY_SECONDS;

    if (process_privileged(process) || !limit)
        return true;
    if (day != usage->day)
        *usage = (struct print_usage){.day = day};
    if (usage->bytes + bytes > limit || usage->jobs + jobs > JOBS_PER_DAY ||
        (jobs && usage->bytes == limit))
        return false;
    usage->bytes += bytes;
    usage->jobs += jobs;
    return true;
}

struct queued_job *print_queue_add(struct process *process, const struct print_job *job)
{
    struct spooler *spooler = &process->kernel->spooler;
    struct queued_job *queued = allocate(sizeof *queued);

    queued->job = *job;
    queued->job.id = ++spooler->last_id;
    queued->job.place = ++spooler->last_place;
    memcpy(queued->job.account, process->slave->logon.account, sizeof job->account);
    TAILQ_INSERT_TAIL(&spooler->jobs, queued, link);
    print_queue_set_state(process->kernel, queued, job->state, NULL);
    return queued;
}

void print_queue_set_state(struct kernel *kernel, struct queued_job *queued, enum print_state state,
                           const char *note)
{
    struct print_job *job = &queued->job;

    job->state = state;
    job->time = time(NULL);
    snprintf(job->note, sizeof job->note, "%s", note ? note : "");
    if (state == PRINT_QUEUED && job->queue != NO_QUEUE)
        job->printer = NO_PRINTER;
    print_store_put_job(kernel->host.database, job);
    wake_all(&kernel->spooler.changed);
}

struct file_ref print_job_copy(const struct print_job *job)
{
    char name[FILE_NAME_LENGTH + 1];

    snprintf(name, sizeof name, "%08uJOB", (unsigned)((uint64_t)job->id % 100000000));
    return file_ref_of(SYSTEM_DRIVE, SECURITY_USER, name);
}

struct file_ref print_job_text(const struct print_job *job)
{
    return job->kept ? print_job_copy(job) : (struct file_ref){job->drive, job->file};
}

static void delete_for_system(struct process *process, struct file_ref ref)
{
    bool was_for_system = process->for_system;

    process->for_system = true;
    if (file_name_valid(&ref.name))
        file_delete(process, &ref);
    process->for_system = was_for_system;
}

void print_queue_delete_file(struct process *process, const struct print_job *job)
{
    struct file_ref ref = {job->drive, job->file};
    const struct queued_job *queued;

    if (!job->delete_after)
        return;
    TAILQ_FOREACH (queued, &process->kernel->spooler.jobs, link) {
        struct file_ref other = print_job_text(&queued->job);
        if (!is_finished(&queued->job) && file_ref_equal(&other, &ref))
            return;
    }
    delete_for_system(process, ref);
}

/* The job that finished longest ago, if there are too many. The newest number is never lost. */
static struct queued_job *surplus_job(const struct spooler *spooler)
{
    struct queued_job *queued;
    struct queued_job *oldest = NULL;
    unsigned count = 0;

    TAILQ_FOREACH (queued, &spooler->jobs, link) {
        if (!is_finished(&queued->job))
            continue;
        count++;
        if (queued->job.id != spooler->last_id && (!oldest || queued->job.time < oldest->job.time))
            oldest = queued;
    }
    return count > FINISHED_JOBS_KEPT ? oldest : NULL;
}

void print_queue_commit(struct process *process)
{
    struct kernel *kernel = process->kernel;
    struct queued_job *queued = surplus_job(&kernel->spooler);

    if (queued) {
        struct print_job job = queued->job;
        TAILQ_REMOVE(&kernel->spooler.jobs, queued, link);
        free(queued);
        print_store_remove_job(kernel->host.database, job.id);
        if (job.delete_after)
            delete_for_system(process, print_job_copy(&job));
    }
    process_await_database(process);
}
