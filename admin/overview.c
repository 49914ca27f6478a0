/*
 * The daemon's side of the console. It answers each {"view", "first", "count", "sort", "filter"}
 * with a frame: totals, and only the rows that fit the screen, however many callers there are.
 */
#include "admin/request.h"
#include "admin/rows.h"
#include "admin/wire.h"
#include "kernel/scheduler.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#define SAMPLING_INTERVAL (SECOND / 2)

enum {
    MOST_ROWS = 200,
    LOG_ROWS = 1000,
    RECENT_ROWS = 3,
};

/* By slave number, which a later caller may have too. */
struct sample {
    int64_t connected;
    uint64_t cpu_microseconds;
    double share;
};

struct caller {
    struct slave_status status;
    double share;
};

struct overview {
    struct request *request;
    struct sample *samples;
    size_t sample_count;
    int64_t sampled;

    const char *view, *sort, *filter;
    size_t first, count;
    json_t *frame;
};

static void set_number(json_t *object, const char *key, size_t number)
{
    json_object_set_new(object, key, json_integer((json_int_t)number));
}

/* Starts the frame's rows if they are this view's, and returns how many from `first` to add. */
static size_t open_window(struct overview *overview, const char *view, size_t total)
{
    if (strcmp(overview->view, view) != 0)
        return 0;

    size_t count = total < overview->count ? total : overview->count;

    if (overview->first > total - count)
        overview->first = total - count;
    set_number(overview->frame, "first", overview->first);
    set_number(overview->frame, "total", total);
    return count;
}

static void add_row(const struct overview *overview, const char *list, json_t *row)
{
    json_array_append_new(json_object_get(overview->frame, list), row);
}

/* Of one processor, since the sample before; `elapsed` is 0 if that is too recent. */
static double share_of(struct overview *overview, const struct slave_status *status,
                       int64_t elapsed)
{
    while (overview->sample_count <= status->number) {
        overview->samples =
            make_room(overview->samples, overview->sample_count, sizeof *overview->samples);
        overview->samples[overview->sample_count++] = (struct sample){0};
    }

    struct sample *sample = &overview->samples[status->number];
    uint64_t cpu = status->cpu_microseconds;

    if (sample->connected != status->connected || sample->cpu_microseconds > cpu) {
        int64_t age = (time(NULL) - status->connected + 1) * SECOND;

        *sample = (struct sample){status->connected, cpu, age > 0 ? (double)cpu / (double)age : 0};
    } else if (elapsed > 0) {
        sample->share = (double)(cpu - sample->cpu_microseconds) / (double)elapsed;
        sample->cpu_microseconds = cpu;
    }
    return sample->share;
}

static int compare_callers(const void *one, const void *other, void *sort)
{
    const struct caller *a = one, *b = other;
    int order = 0;

    if (strcmp(sort, "cpu") == 0)
        order = (a->share < b->share) - (a->share > b->share);
    else if (strcmp(sort, "idle") == 0)
        order = (a->status.idle_seconds < b->status.idle_seconds) -
                (a->status.idle_seconds > b->status.idle_seconds);
    else if (strcmp(sort, "account") == 0)
        order = strcmp(a->status.account, b->status.account);
    return order ? order : (int)a->status.number - (int)b->status.number;
}

static bool passes(const struct slave_status *status, const char *filter)
{
    return strcasestr(status->account, filter) || strcasestr(status->address, filter) ||
           strcasestr(status->program, filter);
}

static void show_callers(struct overview *overview, struct caller *callers, size_t total)
{
    size_t count = open_window(overview, "callers", total);

    if (count > 0 && strcmp(overview->sort, "slave") != 0)
        qsort_r(callers, total, sizeof *callers, compare_callers, (void *)overview->sort);
    for (size_t i = overview->first; i < overview->first + count; i++) {
        json_t *row = slave_row(&callers[i].status);

        json_object_set_new(row, "share", json_real(callers[i].share));
        add_row(overview, "rows", row);
    }
}

static void add_callers(struct overview *overview)
{
    int64_t now = time_now(), elapsed = now - overview->sampled;
    size_t count = 0, slaves = 0, logged_on = 0, running = 0, lock_waits = 0;
    struct caller *callers = NULL, caller = {0};
    const struct slave *slave;
    double load = 0;

    if (elapsed >= SAMPLING_INTERVAL)
        overview->sampled = now;
    while ((slave = slave_after(overview->request->host->kernel, caller.status.number))) {
        slave_status(slave, &caller.status);
        caller.share =
            share_of(overview, &caller.status, elapsed >= SAMPLING_INTERVAL ? elapsed : 0);
        load += caller.share;
        slaves++;
        logged_on += caller.status.account[0] != '\0';
        running += strcmp(caller.status.state, "running") == 0;
        lock_waits += strcmp(caller.status.state, "record lock") == 0;
        if (passes(&caller.status, overview->filter)) {
            callers = make_room(callers, count, sizeof *callers);
            callers[count++] = caller;
        }
        process_pause(overview->request->process);
    }
    json_object_set_new(overview->frame, "load", json_real(load < 1 ? load : 1));
    set_number(overview->frame, "slaves", slaves);
    set_number(overview->frame, "logged_on", logged_on);
    set_number(overview->frame, "running", running);
    set_number(overview->frame, "lock_waits", lock_waits);
    show_callers(overview, callers, count);
    free(callers);
}

static bool has_ended(const struct print_job *job)
{
    return job->state >= PRINT_DONE;
}

/* Those that are to print come first, in order, and then the others from the newest back. */
static int compare_jobs(const void *one, const void *other)
{
    const struct print_job *a = one, *b = other;

    if (has_ended(a) != has_ended(b))
        return has_ended(a) ? 1 : -1;
    return (a->place > b->place) == has_ended(a) ? -1 : 1;
}

static void add_jobs(struct overview *overview)
{
    size_t total;
    struct print_job *jobs = spooler_jobs(overview->request->host->kernel, &total);
    size_t count = open_window(overview, "queues", total), states[PRINT_FAILED + 1] = {0};
    json_t *totals = json_object();

    for (size_t i = 0; i < total; i++)
        states[jobs[i].state]++;
    for (unsigned state = 0; state < COUNT_OF(states); state++)
        set_number(totals, print_state_name(state), states[state]);
    json_object_set_new(overview->frame, "jobs", totals);
    if (count > 0)
        qsort(jobs, total, sizeof *jobs, compare_jobs);
    for (size_t i = 0; i < count; i++)
        add_row(overview, "rows", job_row(&jobs[overview->first + i]));
    free(jobs);
}

static void add_printers(struct overview *overview)
{
    json_t *printers = json_array();

    for (unsigned printer = 0; printer < PRINTER_COUNT; printer++)
        json_array_append_new(printers, printer_row(overview->request->host->kernel, printer));
    json_object_set_new(overview->frame, "printers", printers);
    for (size_t i = 0, count = open_window(overview, "printers", json_array_size(printers));
         i < count; i++)
        add_row(overview, "rows", json_incref(json_array_get(printers, overview->first + i)));
}

static void add_locks(struct overview *overview)
{
    if (strcmp(overview->view, "locks") != 0)
        return;

    size_t total;
    struct lock_status *locks = lock_status_list(overview->request->host->kernel, &total);

    for (size_t i = 0, count = open_window(overview, "locks", total); i < count; i++)
        add_row(overview, "rows", lock_row(&locks[overview->first + i]));
    free(locks);
}

/* The newest first. A database that cannot be read now leaves it empty. */
static void add_log(struct overview *overview)
{
    struct request *request = overview->request;
    struct syslog_query query = {.filter.limit =
                                     strcmp(overview->view, "log") == 0 ? LOG_ROWS : RECENT_ROWS};
    struct pending pending;

    syslog_read(request->host->services.database, &query,
                pending_start(&pending, request->process));
    pending_wait(&pending);
    for (size_t i = 0; i < query.count && i < RECENT_ROWS; i++)
        add_row(overview, "recent", log_row(&query.entries[query.count - 1 - i]));
    for (size_t i = 0, count = open_window(overview, "log", query.count); i < count; i++)
        add_row(overview, "rows", log_row(&query.entries[query.count - 1 - overview->first - i]));
    free(query.entries);
}

static bool send_frame(struct overview *overview)
{
    const struct control_host *host = overview->request->host;

    overview->frame = json_pack("{sssssosIsIs[]s[]}", "view", overview->view, "version",
                                PACKAGE_VERSION, "listening", wire_text(host->listening), "uptime",
                                (json_int_t)(time(NULL) - host->started), "max_callers",
                                (json_int_t)host->max_callers, "rows", "recent");
    add_callers(overview);
    add_jobs(overview);
    add_printers(overview);
    add_locks(overview);
    add_log(overview);
    return request_send(overview->request, overview->frame);
}

/* False at a line that asks for no frame. */
static bool answer(struct overview *overview, json_t *wish)
{
    json_int_t first, count;

    if (json_unpack(wish, "{sssssssIsI}", "view", &overview->view, "sort", &overview->sort,
                    "filter", &overview->filter, "first", &first, "count", &count) != 0)
        return false;
    overview->first = (size_t)first;
    overview->count = (size_t)count < MOST_ROWS ? (size_t)count : MOST_ROWS;
    return send_frame(overview);
}

static bool is_among(const char *word, const char *const *words)
{
    while (*words && strcmp(*words, word) != 0)
        words++;
    return *words != NULL;
}

static enum outcome serve_console(struct request *request)
{
    static const char *const views[] = {"callers", "queues", "printers", "locks", "log", NULL};
    struct overview overview = {
        .request = request,
        .view = request_text(request, "view", views[0]),
        .sort = "slave",
        .filter = "",
        .count = MOST_ROWS,
    };

    if (!is_among(overview.view, views))
        return request_end(request, OUTCOME_BAD_USAGE,
                           "the views are callers, queues, printers, locks and log");
    for (bool wanted = send_frame(&overview); wanted;) {
        json_t *wish = request_receive(request);

        wanted = answer(&overview, wish);
        json_decref(wish);
    }
    free(overview.samples);
    return OUTCOME_DONE;
}

const struct command command_console = {
    .name = "console",
    .summary = "Show callers, queues, printers, locks and the log, live",
    .details = "Press ? in it for the keys, and q to leave. With --json it prints one frame.",
    .parameters =
        (const struct parameter[]){
            {"view", PARAMETER_TEXT, "VIEW", "callers, queues, printers, locks or log",
             .positional = true, .optional = true},
            {0},
        },
    .run = serve_console,
};
