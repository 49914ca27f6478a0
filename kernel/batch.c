#include "kernel/batch.h"

#include "kernel/commands.h"
#include "kernel/directory.h"
#include "kernel/fifo.h"
#include "kernel/logon.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

enum {
    STAMP = RECORD_SIZE - 1,
    STAMP_PRIVILEGED = 0x80,
    JOBS_MAX = 1000,
    JOBS_PER_USER = 30,
    OUTPUT_MAX = 64 * 1024,
};

#define RETRY_INTERVAL SECOND

struct job_line {
    struct line line;
    struct process *server;
    bool closed;
    size_t length;
    uint8_t output[OUTPUT_MAX];
};

static struct file_ref batch_file(void)
{
    return file_ref_of(SYSTEM_DRIVE, GLOBAL_USER, "BATCH   DO ");
}

bool is_batch_file(const struct file_ref *ref)
{
    struct file_ref batch = batch_file();

    return file_ref_equal(ref, &batch);
}

bool batch_admit(const struct process *writer, uint8_t record[RECORD_SIZE], unsigned waiting)
{
    unsigned *jobs = writer->kernel->batch_jobs;
    bool privileged = writer->rights == RIGHTS_PRIVILEGED;

    if (!waiting)
        memset(jobs, 0, sizeof writer->kernel->batch_jobs);
    /* A job that could queue itself again would outlive its account. */
    if (!privileged && (writer->slave->is_batch_job || jobs[writer->user] >= JOBS_PER_USER))
        return false;
    jobs[writer->user]++;
    record[STAMP] = writer->user | (privileged ? STAMP_PRIVILEGED : 0);
    return true;
}

static void collect_output(struct line *line, const uint8_t *bytes, size_t count)
{
    struct job_line *job = CONTAINER_OF(line, struct job_line, line);

    if (count > OUTPUT_MAX - job->length)
        count = OUTPUT_MAX - job->length;
    memcpy(job->output + job->length, bytes, count);
    job->length += count;
}

static void job_ended(struct line *line, bool failed)
{
    struct job_line *job = CONTAINER_OF(line, struct job_line, line);

    (void)failed; /* The output says so. */
    job->closed = true;
    wake(job->server);
}

static void await_job(struct job_line *job, struct slave *slave)
{
    unsigned seconds = slave->kernel->settings.batch_seconds;
    int64_t deadline = seconds ? time_now() + seconds * SECOND : NEVER;

    while (!job->closed && time_now() < deadline)
        process_block(job->server, NULL, "batch job", deadline);
    if (!job->closed) {
        console_interject(&slave->console, "\r\nBatch job timed out\r\n");
        slave_hang_up(slave, "batch job timed out");
    }
    while (!job->closed)
        process_block(job->server, NULL, "batch job", NEVER);
}

static void run_job(struct process *server, uint8_t record[RECORD_SIZE])
{
    static const struct line_ops ops = {.write = collect_output, .closed = job_ended};
    unsigned user = record[STAMP] % USER_COUNT;
    enum rights rights = record[STAMP] & STAMP_PRIVILEGED ? RIGHTS_PRIVILEGED : RIGHTS_ORDINARY;
    char *command = (char *)record;
    struct job_line *job = allocate(sizeof *job);

    server->kernel->batch_jobs[user] -= server->kernel->batch_jobs[user] > 0;
    record[STAMP] = '\0';
    command[strcspn(command, "\r\n\x1a")] = '\0';
    job->line = (struct line){.ops = &ops, .columns = 80};
    job->server = server;
    struct slave *slave =
        slave_start(server->kernel, &job->line, &(struct slave_options){.address = "batch"});
    if (slave) {
        slave->one_command = slave->is_batch_job = true;
        logon_grant(slave, "BATCH", rights, user, SYSTEM_DRIVE);
        slave_log(slave, "batch", command);
        commands_push_line(slave->main, command, strlen(command), ECHO_ALL);
        slave_end_input(slave);
        await_job(job, slave);
        struct file_ref log = file_ref_of(SYSTEM_DRIVE, user, "BATCH   LOG");
        file_store(server, &log, job->output, job->length);
    }
    free(job);
}

static enum file_status next_job(struct process *server, uint8_t record[RECORD_SIZE])
{
    struct file_ref ref = batch_file();
    struct open_file *file;
    enum file_status status = file_use(server, &ref, &file);

    if (status != FILE_OK)
        return status;
    return file_is_fifo(file) ? fifo_read(file, 1, record, FIFO_ALWAYS_WAIT) : FILE_NOT_FOUND;
}

static void provide_batch_file(struct process *server)
{
    static const struct fifo_header empty = {
        .on_disk = true, .suspends = true, .capacity = JOBS_MAX};
    struct file_ref ref = batch_file();
    struct open_file *file;

    if (file_use(server, &ref, &file) == FILE_NOT_FOUND)
        fifo_create_global(server, &ref, &empty);
}

static void serve(struct process *process, void *argument)
{
    struct batch_server *server = argument;
    uint8_t record[RECORD_SIZE];

    server->process = process;
    provide_batch_file(process);
    while (!process->ending) {
        if (next_job(process, record) == FILE_OK)
            run_job(process, record);
        else
            process_sleep(process, RETRY_INTERVAL);
        process_release(process);
    }
    *server = (struct batch_server){0};
}

void batch_adjust(struct kernel *kernel)
{
    for (unsigned i = 0; i < BATCH_SLAVES_MAX; i++) {
        struct batch_server *server = &kernel->batch[i];
        if (i < kernel->settings.batch_slaves && !server->started)
            server->started = kernel_start_task(kernel, serve, server);
        else if (i >= kernel->settings.batch_slaves && server->process)
            process_end(server->process, ENDING_EXIT);
    }
}
