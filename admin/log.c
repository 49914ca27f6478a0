/* The command that reads SYSLOG. */
#include "admin/request.h"
#include "admin/rows.h"
#include "admin/wire.h"
#include "kernel/scheduler.h"
#include "storage/base/alloc.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define FOLLOWING_INTERVAL (SECOND / 4)

enum {
    DEFAULT_LINES = 20,
    MAX_LINES = 100000,
    DECIMAL = 10,
};

json_t *log_row(const struct syslog_entry *entry)
{
    json_t *row = json_object();

    json_object_set_new(row, "id", json_integer(entry->id));
    json_object_set_new(row, "time", json_integer(entry->time));
    json_object_set_new(row, "event", wire_text(entry->event));
    json_object_set_new(row, "account", wire_text(entry->account));
    json_object_set_new(row, "user", entry->user < 0 ? json_null() : json_integer(entry->user));
    json_object_set_new(row, "privileged", json_boolean(entry->privileged));
    json_object_set_new(row, "slave", entry->slave ? json_integer(entry->slave) : json_null());
    json_object_set_new(row, "address", wire_text(entry->address));
    json_object_set_new(row, "detail", wire_text(entry->detail));
    return row;
}

/* Such as "90m": so long ago. */
static bool parse_age(const char *text, int64_t *when)
{
    static const char units[] = "smhd";
    static const int64_t seconds[] = {1, 60, 60 * 60, 24 * 60 * 60};
    char *end;
    long count = strtol(text, &end, DECIMAL);
    const char *unit = *end ? strchr(units, tolower((unsigned char)*end)) : NULL;

    if (!isdigit((unsigned char)*text) || !unit || end[1] || count > INT32_MAX)
        return false;
    *when = time(NULL) - count * seconds[unit - units];
    return true;
}

/* A local time. Without a date it is today's. */
static bool parse_time(const char *text, int64_t *when)
{
    static const char *const forms[] = {"%F %T", "%FT%T", "%F %R", "%FT%R", "%F", "%T", "%R"};
    time_t now = time(NULL);

    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        struct tm parts = {0};

        localtime_r(&now, &parts);
        parts.tm_hour = parts.tm_min = parts.tm_sec = 0;
        parts.tm_isdst = -1;

        const char *end = strptime(text, forms[i], &parts);

        if (end && !*end) {
            *when = mktime(&parts);
            return true;
        }
    }
    return false;
}

static bool take_field(struct request *request, const char *name, char *field, size_t size)
{
    if ((size_t)snprintf(field, size, "%s", request_text(request, name, "")) < size)
        return true;
    request_end(request, OUTCOME_BAD_USAGE, "no %s is longer than %zu characters", name, size - 1);
    return false;
}

static bool take_filter(struct request *request, struct syslog_filter *filter)
{
    const char *since = request_text(request, "since", NULL);

    filter->limit = (size_t)request_number(request, "lines", since ? MAX_LINES : DEFAULT_LINES);
    if (since && !parse_age(since, &filter->since) && !parse_time(since, &filter->since)) {
        request_end(request, OUTCOME_BAD_USAGE,
                    "since must be like 90m, 2h, 7d, 14:30 or \"2025-01-31 14:30\", not \"%s\"",
                    since);
        return false;
    }
    if (!take_field(request, "event", filter->event, sizeof filter->event))
        return false;
    for (char *letter = filter->event; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    return take_field(request, "account", filter->account, sizeof filter->account) &&
           take_field(request, "address", filter->address, sizeof filter->address);
}

/* Sends the entries, and moves the filter on past them. Returns 0 or an errno value. */
static int send_entries(struct request *request, struct syslog_filter *filter)
{
    struct database *database = request->host->services.database;
    struct syslog_query newest = {.filter.limit = 1}, query = {.filter = *filter};
    struct pending first, second;

    /* The newest of all, so that a filter that matches nothing does not search the rest again. */
    syslog_read(database, &newest, pending_start(&first, request->process));
    syslog_read(database, &query, pending_start(&second, request->process));
    pending_wait(&first);

    int error = pending_wait(&second);

    if (!error && newest.count > 0)
        filter->after_id = newest.entries[0].id;
    for (size_t i = 0; i < query.count && request_send(request, log_row(&query.entries[i])); i++) {
        if (query.entries[i].id > filter->after_id)
            filter->after_id = query.entries[i].id;
        process_pause(request->process);
    }
    filter->limit = 0;
    free(newest.entries);
    free(query.entries);
    return error;
}

static enum outcome show_log(struct request *request)
{
    struct syslog_filter filter = {0};

    if (!take_filter(request, &filter))
        return OUTCOME_BAD_USAGE;

    int error = send_entries(request, &filter);

    if (error)
        return request_end(request, OUTCOME_FAILED, "cannot read SYSLOG: %s", strerror(error));
    if (!request_flag(request, "follow"))
        return OUTCOME_DONE;
    /* A database that is busy now may answer the next time. */
    while (request_wait_until(request, time_now() + FOLLOWING_INTERVAL))
        send_entries(request, &filter);
    return request_end(request, OUTCOME_DONE, "the daemon is stopping");
}

const struct command command_log = {
    .name = "log",
    .summary = "Show SYSLOG: log-ons, failures, operator actions",
    .parameters =
        (const struct parameter[]){
            {"lines", PARAMETER_NUMBER, "N",
             "The last N entries (default: 20, or all with --since)", .least = 1,
             .most = MAX_LINES},
            {"event", PARAMETER_TEXT, "EVENT",
             .help = "Only logon, logoff, failure, dropped, operator..."},
            {"account", PARAMETER_TEXT, "ID", .help = "Only this account's"},
            {"address", PARAMETER_TEXT, "ADDRESS", .help = "Only from this address"},
            {"since", PARAMETER_TEXT, "TIME",
             .help = "Only since 90m, 2h, 7d, 14:30 or 2025-01-31"},
            {"follow", PARAMETER_FLAG, .help = "Go on to show new entries, until CTRL-C"},
            {0},
        },
    .layout = LAYOUT_TABLE,
    .columns =
        (const struct column[]){
            {"time", "TIME", COLUMN_TIME},
            {"event", "EVENT", COLUMN_PLAIN},
            {"account", "ACCOUNT", COLUMN_PLAIN},
            {"user", "USER", COLUMN_PLAIN},
            {"slave", "SLAVE", COLUMN_PLAIN},
            {"address", "ADDRESS", COLUMN_PLAIN},
            {"detail", "DETAIL", COLUMN_PLAIN},
            {0},
        },
    .run = show_log,
};
