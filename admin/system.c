/* Commands about the system as a whole: status and shutdown. */
#include "admin/request.h"
#include "admin/slaves.h"
#include "admin/wire.h"
#include "kernel/slave.h"
#include "kernel/timer.h"
#include "storage/base/alloc.h"

#include <time.h>
#include <unistd.h>

enum {
    MINUTE = 60,
    DEFAULT_DELAY = 5,
    LONGEST_DELAY = 24 * 60 * MINUTE,
    NOTICE_SIZE = 64,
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

static void warn(struct request *request, int64_t seconds)
{
    const char *message = request_text(request, "message", "");
    bool minutes = seconds >= MINUTE && seconds % MINUTE == 0;
    long count = (long)(minutes ? seconds / MINUTE : seconds);
    char when[NOTICE_SIZE] = "now";

    if (seconds > 0)
        snprintf(when, sizeof when, "in %ld %s%s", count, minutes ? "minute" : "second",
                 count == 1 ? "" : "s");
    slaves_tell_all(request, "*** The system shuts down %s.%s%s", when, *message ? " " : "",
                    message);
}

/* The seconds that will be left at the warning after this one. */
static int64_t next_warning(int64_t seconds)
{
    static const int marks[] = {60 * MINUTE, 30 * MINUTE, 10 * MINUTE, 5 * MINUTE, MINUTE, 10};

    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (marks[i] < seconds)
            return marks[i];
    return 0;
}

/* False if it was called off. */
static bool count_down(struct request *request, int64_t seconds)
{
    int64_t end = time_now() + seconds * SECOND;

    while (seconds > 0) {
        warn(request, seconds);
        seconds = next_warning(seconds);
        while (time_now() < end - seconds * SECOND)
            if (!request_wait_until(request, end - seconds * SECOND))
                return false;
    }
    return true;
}

static enum outcome shut_down(struct request *request)
{
    int slaves = 0, logged_on = 0;

    if (!slaves_check_message(request))
        return OUTCOME_BAD_USAGE;
    count_slaves(request->host->kernel, &slaves, &logged_on);

    json_int_t delay = request_number(request, "delay", logged_on > 0 ? DEFAULT_DELAY : 0);

    request_audit_with(request, "", 0, "in %lld s", delay);
    if (delay > 0)
        request_note(request, "warning the callers; CTRL-C calls the shutdown off");
    if (!count_down(request, delay)) {
        if (process_sleep(request->process, 0))
            slaves_tell_all(request, "*** The shutdown is called off.");
        request_audit_with(request, "", 0, "called off");
        return request_end(request, OUTCOME_FAILED, "the daemon is stopping already");
    }
    warn(request, 0);
    request_offer(request, json_pack("{sbsI}", "stopped", true, "delay", delay));
    request->host->stop(request->host);
    return request_end(request, OUTCOME_DONE, "The daemon has stopped.");
}

const struct command command_shutdown = {
    .name = "shutdown",
    .summary = "Warn the callers, wait, and stop the daemon",
    .details = "Returns once the daemon has ended. CTRL-C during the delay calls it off.",
    .parameters =
        (const struct parameter[]){
            {"message", PARAMETER_TEXT, "MESSAGE", "Added to each warning", .positional = true,
             .optional = true},
            {"delay", PARAMETER_NUMBER, "SECONDS", "Default: 5, or 0 if nobody is logged on",
             .most = LONGEST_DELAY},
            {0},
        },
    .layout = LAYOUT_MESSAGE,
    .run = shut_down,
};
