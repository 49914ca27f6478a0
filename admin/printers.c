/* Commands about printers. */
#include "admin/letters.h"
#include "admin/rows.h"
#include "admin/wire.h"

#define PRINTER_PARAMETER                                                                          \
    "printer", PARAMETER_TEXT, "PRINTER", "Its letter, from \"turboctl printer list\"",            \
        .positional = true

static const struct parameter printer_only[] = {{PRINTER_PARAMETER}, {0}};

static const char *state_name(const struct printer_status *status)
{
    if (status->state.fault[0])
        return "fault";
    if (status->state.stopped)
        return "stopped";
    if (status->job)
        return "printing";
    return status->state.queue == NO_QUEUE ? "offline" : "idle";
}

json_t *printer_row(const struct kernel *kernel, unsigned printer)
{
    struct printer_status status;

    spooler_printer_status(kernel, printer, &status);
    if (!status.present)
        return NULL;

    json_t *row = json_object();

    json_object_set_new(row, "printer", letter_value((int)printer));
    json_object_set_new(row, "queue", letter_value(status.state.queue));
    json_object_set_new(row, "state", json_string(state_name(&status)));
    json_object_set_new(row, "job", status.job ? json_integer(status.job) : json_null());
    json_object_set_new(row, "printed",
                        status.job ? json_integer(status.bytes_printed) : json_null());
    json_object_set_new(row, "device", wire_text(status.description));
    json_object_set_new(row, "fault", wire_text(status.state.fault));
    return row;
}

static enum outcome list_printers(struct request *request)
{
    for (unsigned printer = 0; printer < PRINTER_COUNT; printer++) {
        json_t *row = printer_row(request->host->kernel, printer);

        if (row)
            request_send(request, row);
    }
    return OUTCOME_DONE;
}

const struct command command_printer_list = {
    .name = "printer list",
    .summary = "List the printers, with their queues, jobs and faults",
    .parameters = command_no_parameters,
    .layout = LAYOUT_TABLE,
    .columns =
        (const struct column[]){
            {"printer", "PRINTER", COLUMN_PLAIN},
            {"queue", "QUEUE", COLUMN_PLAIN},
            {"state", "STATE", COLUMN_PLAIN},
            {"job", "JOB", COLUMN_PLAIN},
            {"printed", "PRINTED", COLUMN_PLAIN},
            {"device", "DEVICE", COLUMN_PLAIN},
            {"fault", "FAULT", COLUMN_PLAIN},
            {0},
        },
    .run = list_printers,
};

static enum outcome conclude(struct request *request, int printer, enum spooler_status result)
{
    const struct kernel *kernel = request->host->kernel;
    struct printer_status status;

    spooler_printer_status(kernel, (unsigned)printer, &status);
    if (result != SPOOLER_OK || !status.present)
        return request_end(request, OUTCOME_NOT_FOUND,
                           "there is no printer %c; add [printer %c] to turbod.conf, and reload",
                           'A' + printer, 'A' + printer);
    request_audit_with(request, "", 0, "%c", 'A' + printer);
    request_send(request, printer_row(kernel, (unsigned)printer));
    if (status.state.queue == NO_QUEUE)
        return request_end(request, OUTCOME_DONE, "Printer %c: %s, on no queue.", 'A' + printer,
                           state_name(&status));
    return request_end(request, OUTCOME_DONE, "Printer %c: %s, on queue %c.", 'A' + printer,
                       state_name(&status), 'A' + status.state.queue);
}

static enum outcome assign_to(struct request *request, int queue)
{
    int printer = letter_argument(request, "printer");

    if (printer < 0)
        return OUTCOME_BAD_USAGE;
    return conclude(request, printer,
                    spooler_assign_printer(request->process, (unsigned)printer, queue));
}

static enum outcome assign(struct request *request)
{
    int queue = letter_argument(request, "queue");

    return queue < 0 ? OUTCOME_BAD_USAGE : assign_to(request, queue);
}

const struct command command_printer_assign = {
    .name = "printer assign",
    .summary = "Let a printer take its jobs from a queue",
    .details = "This counts from its next job on, and clears a fault.",
    .parameters =
        (const struct parameter[]){
            {PRINTER_PARAMETER},
            {"queue", PARAMETER_TEXT, "QUEUE", "A letter from A to P", .positional = true},
            {0},
        },
    .run = assign,
};

static enum outcome offline(struct request *request)
{
    return assign_to(request, NO_QUEUE);
}

const struct command command_printer_offline = {
    .name = "printer offline",
    .summary = "Take a printer off its queue, after the job in progress",
    .parameters = printer_only,
    .run = offline,
};

static enum outcome act(struct request *request, enum printer_action action)
{
    int printer = letter_argument(request, "printer");
    struct printer_status status;

    if (printer < 0)
        return OUTCOME_BAD_USAGE;
    spooler_printer_status(request->host->kernel, (unsigned)printer, &status);
    if (action == PRINTER_TERMINATE && status.present && !status.job)
        return request_end(request, OUTCOME_FAILED, "printer %c has no job to terminate",
                           'A' + printer);
    return conclude(request, printer,
                    spooler_act_on_printer(request->process, (unsigned)printer, action));
}

static enum outcome stop(struct request *request)
{
    return act(request, PRINTER_STOP);
}

const struct command command_printer_stop = {
    .name = "printer stop",
    .summary = "Pause a printer, in mid-job if need be",
    .parameters = printer_only,
    .run = stop,
};

static enum outcome go(struct request *request)
{
    return act(request, PRINTER_GO);
}

const struct command command_printer_go = {
    .name = "printer go",
    .summary = "Let a printer go on, or try again after a fault",
    .parameters = printer_only,
    .run = go,
};

static enum outcome begin(struct request *request)
{
    return act(request, PRINTER_BEGIN);
}

const struct command command_printer_begin = {
    .name = "printer begin",
    .summary = "Stop a printer, to print its job from the beginning",
    .details = "\"turboctl printer go\" starts it again.",
    .parameters = printer_only,
    .run = begin,
};

static enum outcome terminate(struct request *request)
{
    return act(request, PRINTER_TERMINATE);
}

const struct command command_printer_terminate = {
    .name = "printer terminate",
    .summary = "Give up a printer's job, and go on to the next",
    .details = "The job's file is kept.",
    .parameters = printer_only,
    .run = terminate,
};
