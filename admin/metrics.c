/* The command metrics, whose rows are the lines of Prometheus's text format. */
#include "admin/request.h"
#include "kernel/spooler.h"
#include "kernel/statistics.h"
#include "sessions/bans.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <time.h>

enum {
    LABEL_SIZE = 64,
};

/* The page is small, so it is sent without waiting, and all its figures are of one moment. */
struct page {
    struct request *request;
    const char *family;
};

static void add_line(const struct page *page, json_t *text)
{
    request_offer(page->request, json_pack("{so}", "line", text));
}

static void begin_family(struct page *page, const char *name, const char *type, const char *help)
{
    page->family = name;
    add_line(page, json_sprintf("# HELP %s %s", name, help));
    add_line(page, json_sprintf("# TYPE %s %s", name, type));
}

static void add_sample(const struct page *page, const char *suffix, double value)
{
    add_line(page, json_sprintf("%s%s %.15g", page->family, suffix, value));
}

/* No label's text needs escaping. */
static void add_labelled(const struct page *page, const char *label, const char *text, double value)
{
    add_line(page, json_sprintf("%s{%s=\"%s\"} %.15g", page->family, label, text, value));
}

static double processor_seconds(void)
{
    struct timespec used;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

static void add_numbers(struct page *page, const struct statistics *now)
{
    const struct control_host *host = page->request->host;
    const struct {
        const char *name, *type, *help;
        double value;
    } numbers[] = {
        {"turbod_start_time_seconds", "gauge", "When the daemon started, in Unix time.",
         (double)host->started},
        {"turbod_cpu_seconds_total", "counter", "Processor time of all its threads.",
         processor_seconds()},
        {"turbod_max_callers", "gauge", "The most callers at once.", (double)host->max_callers},
        {"turbod_slaves", "gauge", "Slaves, with or without a caller.", now->slaves},
        {"turbod_logged_on", "gauge", "Slaves that are logged on.", now->logged_on},
        {"turbod_ready_processes", "gauge", "Processes that wait for a turn.", now->ready},
        {"turbod_parked_processes", "gauge", "Processes that sleep because they only polled.",
         now->parked},
        {"turbod_lock_waits", "gauge", "Processes that wait for a record lock.", now->lock_waits},
        {"turbod_open_files", "gauge", "Open files, once for each process that has one open.",
         (double)now->open_files},
        {"turbod_record_locks", "gauge", "Locks on single records.", (double)now->record_locks},
        {"turbod_bans", "gauge", "Banned addresses and networks.", (double)host->bans->count},
        {"turbod_t_states_total", "counter", "T-states that guest programs have run.",
         (double)now->totals.t_states},
        {"turbod_system_calls_total", "counter", "System calls that they have made.",
         (double)now->totals.calls},
        {"turbod_longest_turn_seconds", "gauge", "The longest turn since the start.",
         (double)now->totals.longest / SECOND},
    };

    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        begin_family(page, numbers[i].name, numbers[i].type, numbers[i].help);
        add_sample(page, "", numbers[i].value);
    }
}

static void add_turns(struct page *page, const struct turn_totals *totals)
{
    uint64_t count = 0;

    begin_family(page, "turbod_turn_seconds", "histogram",
                 "How long one process kept the others waiting.");
    for (unsigned band = 0; band < TURN_BANDS; band++) {
        char suffix[LABEL_SIZE] = "_bucket{le=\"+Inf\"}";

        if (turn_band_limits[band] != NEVER)
            snprintf(suffix, sizeof suffix, "_bucket{le=\"%g\"}",
                     (double)turn_band_limits[band] / SECOND);
        count += totals->turns[band];
        add_sample(page, suffix, (double)count);
    }
    add_sample(page, "_sum", (double)totals->microseconds / SECOND);
    add_sample(page, "_count", (double)count);
}

static void add_print_jobs(struct page *page)
{
    size_t total, counts[PRINT_FAILED + 1] = {0};
    struct print_job *jobs = spooler_jobs(page->request->host->kernel, &total);

    for (size_t i = 0; i < total; i++)
        counts[jobs[i].state]++;
    free(jobs);
    begin_family(page, "turbod_print_jobs", "gauge", "Print jobs, with the last finished ones.");
    for (unsigned state = 0; state < COUNT_OF(counts); state++)
        add_labelled(page, "state", print_state_name(state), (double)counts[state]);
}

static void add_drives(struct page *page)
{
    begin_family(page, "turbod_drive_free_bytes", "gauge", "Free space, as programs see it.");
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        struct volume *volume = kernel_volume(page->request->host->kernel, drive);
        struct volume_geometry geometry;

        if (volume && volume->ops->geometry(volume, &geometry) == VOLUME_OK)
            add_labelled(page, "drive", (char[]){(char)('A' + drive), '\0'},
                         (double)geometry.free_blocks * (RECORD_SIZE << geometry.block_shift));
    }
}

static enum outcome show_metrics(struct request *request)
{
    struct page page = {.request = request};
    struct statistics now = statistics_of(request->host->kernel);

    bans_expire(request->host->bans);
    begin_family(&page, "turbod_build_info", "gauge", "The version, as a label.");
    add_labelled(&page, "version", PACKAGE_VERSION, 1);
    add_numbers(&page, &now);
    add_turns(&page, &now.totals);
    add_print_jobs(&page);
    add_drives(&page);
    return OUTCOME_DONE;
}

const struct command command_metrics = {
    .name = "metrics",
    .summary = "Print counters and gauges in Prometheus's text format",
    .parameters = command_no_parameters,
    .layout = LAYOUT_STREAM,
    .columns = (const struct column[]){{"line", "LINE", COLUMN_PLAIN}, {0}},
    .run = show_metrics,
};
