/* Commands about the system as a whole: status and log. */
#include "admin/request.h"
#include "admin/wire.h"
#include "kernel/slave.h"
#include "storage/syslog.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    LOG_DEFAULT_LINES = 20,
    LOG_MAX_LINES = 100000,
};

static void count_slaves(const struct kernel *kernel, int *slaves, int *logged_on)
{
    struct slave_status status = {0};
    const struct slave *slave;

    while ((slave = slave_after(kernel, status.number))) {
        slave_status(slave, &status);
        *slaves += 1;
        *logged_on += status.account[0] != '\0';
    }
}

static json_t *drive_letters(const struct kernel *kernel)
{
    char letters[DRIVE_COUNT];
    size_t count = 0;

    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++)
        if (kernel_volume(kernel, drive))
            letters[count++] = (char)('A' + drive);
    return json_stringn(letters, count);
}

static enum outcome show_status(struct request *request)
{
    const struct control_host *host = request->host;
    json_t *row = json_object();
    int slaves = 0, logged_on = 0;

    count_slaves(host->kernel, &slaves, &logged_on);
    json_object_set_new(row, "version", json_string(PACKAGE_VERSION));
    json_object_set_new(row, "pid", json_integer(getpid()));
    json_object_set_new(row, "started", json_integer(host->started));
    json_object_set_new(row, "uptime", json_integer(time(NULL) - host->started));
    json_object_set_new(row, "listening", wire_text(host->listening));
    json_object_set_new(row, "drives", drive_letters(host->kernel));
    json_object_set_new(row, "slaves", json_integer(slaves));
    json_object_set_new(row, "logged_on", json_integer(logged_on));
    json_object_set_new(row, "max_callers", json_integer((json_int_t)host->max_callers));
    request_send(request, row);
    return OUTCOME_DONE;
}

const struct command command_status = {
    .name = "status",
    .summary = "Show whether the daemon runs, and how busy it is",
    .parameters = command_no_parameters,
    .layout = LAYOUT_RECORD,
    .columns =
        (const struct column[]){
            {"version", "Version", COLUMN_PLAIN},
            {"pid", "Process", COLUMN_PLAIN},
            {"started", "Started", COLUMN_TIME},
            {"uptime", "Up", COLUMN_DURATION},
            {"listening", "Listening", COLUMN_PLAIN},
            {"drives", "Drives", COLUMN_PLAIN},
            {"slaves", "Slaves", COLUMN_PLAIN},
            {"logged_on", "Logged on", COLUMN_PLAIN},
            {"max_callers", "Most callers", COLUMN_PLAIN},
            {0},
        },
    .run = show_status,
};

static json_t *log_row(const struct syslog_entry *entry)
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

static enum outcome show_log(struct request *request)
{
    struct syslog_query query = {
        .filter.limit = (size_t)request_number(request, "lines", LOG_DEFAULT_LINES),
    };
    struct pending pending;

    syslog_read(request->host->services.database, &query,
                pending_start(&pending, request->process));

    int error = pending_wait(&pending);

    for (size_t i = 0; i < query.count && request_send(request, log_row(&query.entries[i])); i++)
        continue;
    free(query.entries);
    if (error)
        return request_end(request, OUTCOME_FAILED, "cannot read SYSLOG: %s", strerror(error));
    return OUTCOME_DONE;
}

const struct command command_log = {
    .name = "log",
    .summary = "Show the end of SYSLOG: log-ons, failures, dropped lines, operator actions",
    .parameters =
        (const struct parameter[]){
            {"lines", PARAMETER_NUMBER, "N", "How many entries (default: 20)", .least = 1,
             .most = LOG_MAX_LINES},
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
