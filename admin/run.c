/* The command that runs a command line, on a slave whose line is the control socket. */
#include "admin/request.h"
#include "admin/wire.h"
#include "kernel/scheduler.h"
#include "kernel/slave.h"
#include "storage/base/alloc.h"

#include <stdlib.h>

enum {
    DEFAULT_COLUMNS = 80
};

struct run {
    struct line line;
    struct request *request;
    struct slave *slave; /* NULL once it has ended. */
    uint8_t *keys;       /* For which the slave has had no room yet, from `delivered` on. */
    size_t count, delivered;
    int64_t next_probe;
    bool input_ended, failed;
    struct pending closing;
};

static void line_write(struct line *line, const uint8_t *bytes, size_t count)
{
    struct run *run = CONTAINER_OF(line, struct run, line);

    request_offer(run->request, wire_data(bytes, count));
    slave_set_congested(run->slave, request_is_behind(run->request));
}

static void line_notify(struct line *line, enum line_event event)
{
    if (event == LINE_HAS_ROOM)
        request_wake(CONTAINER_OF(line, struct run, line)->request);
}

static void line_closed(struct line *line, bool failed)
{
    struct run *run = CONTAINER_OF(line, struct run, line);

    run->slave = NULL;
    run->failed = failed;
    run->closing.completion.done(&run->closing.completion, 0);
    request_wake(run->request);
}

static const struct line_ops line_ops = {
    .write = line_write,
    .notify = line_notify,
    .closed = line_closed,
};

static bool take_keys(struct run *run)
{
    json_t *data = run->input_ended ? NULL : request_take(run->request);

    if (!data)
        return false;
    free(run->keys);
    run->keys = wire_bytes(data, &run->count);
    run->delivered = 0;
    json_decref(data);
    run->input_ended = run->count == 0;
    if (run->input_ended)
        slave_end_input(run->slave);
    return !run->input_ended;
}

/* False if the slave has no room for all that has come. */
static bool deliver_keys(struct run *run)
{
    while (run->delivered < run->count || take_keys(run)) {
        run->delivered +=
            slave_receive(run->slave, run->keys + run->delivered, run->count - run->delivered);
        if (run->delivered < run->count)
            return false;
    }
    return true;
}

/* False if the client has gone. While its keys pile up unread, only a write can tell that. */
static bool attend(struct run *run)
{
    struct request *request = run->request;

    slave_set_congested(run->slave, request_is_behind(request));
    if (deliver_keys(run))
        return request_wait(request);
    if (time_now() >= run->next_probe) {
        request_offer(request, wire_data("", 0));
        run->next_probe = time_now() + SECOND;
    }
    return request_wait_until(request, run->next_probe);
}

static enum outcome run_line(struct request *request)
{
    struct slave_options options = {
        .address = "turboctl",
        .as_operator = true,
        .command = request_text(request, "line", ""),
    };
    struct run run = {
        .line = {.ops = &line_ops,
                 .columns = (uint16_t)request_number(request, "columns", DEFAULT_COLUMNS)},
        .request = request,
    };

    pending_start(&run.closing, request->process);
    run.slave = slave_start(request->host->kernel, &run.line, &options);
    if (!run.slave)
        return request_end(request, OUTCOME_FAILED, "the daemon is stopping, or out of memory");
    request_audit_with(request, "", 0, "%s", options.command);
    while (run.slave && attend(&run))
        continue;
    if (run.slave) {
        request_end(request, OUTCOME_FAILED, "the daemon is stopping");
        slave_hang_up(run.slave, "turboctl has gone");
        pending_wait(&run.closing);
        run.failed = true;
    }
    free(run.keys);
    return run.failed ? OUTCOME_FAILED : OUTCOME_DONE;
}

const struct command command_run = {
    .name = "run",
    .summary = "Run a command line as privileged user 0, among the callers",
    .details = "Its console is standard input and output; at a terminal, CTRL-] hangs up. Exits\n"
               "with 1 if a command was not found, was aborted or set an error return code.",
    .parameters =
        (const struct parameter[]){
            {"line", PARAMETER_TEXT, "'COMMAND LINE'", "With \\ between commands",
             .positional = true},
            {"raw", PARAMETER_FLAG,
             .help = "Let escape sequences through, for a program you trust"},
            {"columns", PARAMETER_NUMBER, "N",
             "The console's width (default: the terminal's, or 80)", .least = 1,
             .most = UINT16_MAX},
            {0},
        },
    .layout = LAYOUT_STREAM,
    .run = run_line,
};
