/* Commands about print jobs. */
#include "admin/letters.h"
#include "admin/rows.h"
#include "admin/wire.h"
#include "kernel/file_ref.h"

#include <stdlib.h>

#define JOB_PARAMETER                                                                              \
    "job", PARAMETER_NUMBER, "JOB", "The job's number, from \"turboctl queue list\"",              \
        .positional = true, .least = 1, .most = INT64_MAX

static const struct parameter job_only[] = {{JOB_PARAMETER}, {0}};

json_t *job_row(const struct print_job *job)
{
    char file[FILE_REF_TEXT_SIZE];
    json_t *row = json_object();

    file_ref_format(&(struct file_ref){job->drive, job->file}, file);
    json_object_set_new(row, "job", json_integer(job->id));
    json_object_set_new(row, "queue", letter_value(job->queue));
    json_object_set_new(row, "state", json_string(print_state_name(job->state)));
    json_object_set_new(row, "printer", letter_value(job->printer));
    json_object_set_new(row, "account", wire_text(job->account));
    json_object_set_new(row, "user", json_integer(job->user));
    json_object_set_new(row, "file", wire_text(file));
    json_object_set_new(row, "bytes", json_integer(job->bytes));
    json_object_set_new(row, "time", json_integer(job->time));
    json_object_set_new(row, "note", wire_text(job->note));
    return row;
}

static enum outcome list_jobs(struct request *request)
{
    bool all = request_flag(request, "all"), one_queue = request_text(request, "queue", NULL);
    int queue = one_queue ? letter_argument(request, "queue") : 0;
    size_t count;

    if (queue < 0)
        return OUTCOME_BAD_USAGE;

    struct print_job *jobs = spooler_jobs(request->host->kernel, &count);

    for (size_t i = 0; i < count; i++) {
        bool over = jobs[i].state == PRINT_DONE || jobs[i].state == PRINT_CANCELLED;

        if ((all || !over) && (!one_queue || jobs[i].queue == queue) &&
            !request_send(request, job_row(&jobs[i])))
            break;
    }
    free(jobs);
    return OUTCOME_DONE;
}

const struct command command_queue_list = {
    .name = "queue list",
    .summary = "List the print jobs, in printing order",
    .parameters =
        (const struct parameter[]){
            {"queue", PARAMETER_TEXT, "QUEUE", "Only this queue's", .positional = true,
             .optional = true},
            {"all", PARAMETER_FLAG, .help = "Also the last that were printed or cancelled"},
            {0},
        },
    .layout = LAYOUT_TABLE,
    .columns =
        (const struct column[]){
            {"job", "JOB", COLUMN_PLAIN},
            {"queue", "QUEUE", COLUMN_PLAIN},
            {"state", "STATE", COLUMN_PLAIN},
            {"printer", "PRINTER", COLUMN_PLAIN},
            {"account", "ACCOUNT", COLUMN_PLAIN},
            {"file", "FILE", COLUMN_PLAIN},
            {"bytes", "BYTES", COLUMN_PLAIN},
            {"time", "SINCE", COLUMN_TIME},
            {"note", "NOTE", COLUMN_PLAIN},
            {0},
        },
    .run = list_jobs,
};

static bool find_job(const struct kernel *kernel, int64_t id, struct print_job *job)
{
    size_t count, i = 0;
    struct print_job *jobs = spooler_jobs(kernel, &count);

    while (i < count && jobs[i].id != id)
        i++;
    if (i < count)
        *job = jobs[i];
    free(jobs);
    return i < count;
}

/* `rule` says which jobs the command is for. */
static enum outcome conclude(struct request *request, enum spooler_status status, const char *rule)
{
    json_int_t id = request_number(request, "job", 0);
    /* One that is gone by now was cancelled, and forgotten. */
    struct print_job job = {
        .id = id, .state = PRINT_CANCELLED, .queue = NO_QUEUE, .printer = NO_PRINTER};
    bool known = find_job(request->host->kernel, id, &job);
    const char *state = print_state_name(job.state);

    if (status != SPOOLER_OK && !known)
        return request_end(request, OUTCOME_NOT_FOUND,
                           "there is no job %lld; \"turboctl queue list --all\" lists them", id);
    if (status == SPOOLER_FILE_GONE)
        return request_end(request, OUTCOME_FAILED,
                           "the text of job %lld is gone; its owner must print it again", id);
    if (status != SPOOLER_OK)
        return request_end(request, OUTCOME_FAILED, "job %lld is %s; %s", id, state, rule);
    request_audit_with(request, job.account, 0, "%lld", id);
    request_send(request, job_row(&job));
    if (job.state >= PRINT_DONE || job.queue == NO_QUEUE)
        return request_end(request, OUTCOME_DONE, "Job %lld is %s.", id, state);
    return request_end(request, OUTCOME_DONE, "Job %lld is %s, on queue %c.", id, state,
                       'A' + job.queue);
}

static enum outcome act(struct request *request, enum job_action action, const char *rule)
{
    int64_t id = request_number(request, "job", 0);

    return conclude(request, spooler_act_on_job(request->process, id, action), rule);
}

static enum outcome hold(struct request *request)
{
    return act(request, JOB_HOLD, "only one that is queued or printing can be held");
}

const struct command command_queue_hold = {
    .name = "queue hold",
    .summary = "Keep a job from printing",
    .details = "One that is printing stops, and starts from its beginning when it is released.",
    .parameters = job_only,
    .run = hold,
};

static enum outcome release(struct request *request)
{
    return act(request, JOB_RELEASE, "only one that is held can be released");
}

const struct command command_queue_release = {
    .name = "queue release",
    .summary = "Let a held job print",
    .parameters = job_only,
    .run = release,
};

static enum outcome cancel(struct request *request)
{
    return act(request, JOB_CANCEL, "only one that is queued, held or printing can be cancelled");
}

const struct command command_queue_cancel = {
    .name = "queue cancel",
    .summary = "Take a job off its queue, even if it is printing",
    .parameters = job_only,
    .run = cancel,
};

static enum outcome reprint(struct request *request)
{
    return act(request, JOB_REPRINT, "only one that has ended can be printed again");
}

const struct command command_queue_reprint = {
    .name = "queue reprint",
    .summary = "Queue a printed, cancelled or failed job again",
    .details = "\"turboctl queue list --all\" lists them.",
    .parameters = job_only,
    .run = reprint,
};

static enum outcome move(struct request *request)
{
    int64_t id = request_number(request, "job", 0);
    int queue = letter_argument(request, "queue");

    if (queue < 0)
        return OUTCOME_BAD_USAGE;
    return conclude(request, spooler_move_job(request->process, id, (unsigned)queue),
                    "only one that is queued or held can be moved");
}

const struct command command_queue_move = {
    .name = "queue move",
    .summary = "Put a job at the end of a queue",
    .parameters =
        (const struct parameter[]){
            {JOB_PARAMETER},
            {"queue", PARAMETER_TEXT, "QUEUE", "A letter from A to P", .positional = true},
            {0},
        },
    .run = move,
};
