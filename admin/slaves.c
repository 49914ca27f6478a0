/* Commands about slaves: who and trace. */
#include "admin/request.h"
#include "admin/wire.h"
#include "kernel/slave.h"

enum {
    MICROSECONDS = 1000000
};

static json_t *slave_row(const struct slave_status *status)
{
    json_t *row = json_object();
    bool on = status->account[0] != '\0';

    json_object_set_new(row, "slave", json_integer(status->number));
    json_object_set_new(row, "account", wire_text(status->account));
    json_object_set_new(row, "user", on ? json_integer(status->user) : json_null());
    json_object_set_new(row, "drive", on ? json_sprintf("%c", 'A' + status->drive) : json_null());
    json_object_set_new(row, "privileged", json_boolean(status->privileged));
    json_object_set_new(row, "address", wire_text(status->address));
    json_object_set_new(row, "program", wire_text(status->program));
    json_object_set_new(row, "state", wire_text(status->state));
    json_object_set_new(row, "connected", json_integer(status->connected));
    json_object_set_new(row, "idle", json_integer(status->idle_seconds));
    json_object_set_new(row, "cpu", json_real((double)status->cpu_microseconds / MICROSECONDS));
    json_object_set_new(row, "t_states", json_integer((json_int_t)status->t_states));
    return row;
}

static enum outcome show_slaves(struct request *request)
{
    struct slave_status status = {0};
    const struct slave *slave;

    while ((slave = slave_after(request->host->kernel, status.number))) {
        slave_status(slave, &status);
        if (!request_send(request, slave_row(&status)))
            break;
    }
    return OUTCOME_DONE;
}

const struct command command_who = {
    .name = "who",
    .summary = "List the slaves: who is on, from where, running what",
    .parameters = command_no_parameters,
    .layout = LAYOUT_TABLE,
    .columns =
        (const struct column[]){
            {"slave", "SLAVE", COLUMN_PLAIN},
            {"account", "ACCOUNT", COLUMN_PLAIN},
            {"user", "USER", COLUMN_PLAIN},
            {"drive", "DRIVE", COLUMN_PLAIN},
            {"address", "ADDRESS", COLUMN_PLAIN},
            {"program", "PROGRAM", COLUMN_PLAIN},
            {"idle", "IDLE", COLUMN_DURATION},
            {"cpu", "CPU", COLUMN_DURATION},
            {"state", "STATE", COLUMN_PLAIN},
            {0},
        },
    .run = show_slaves,
};

struct tracer {
    struct request *request;
    unsigned long missed;
    bool ended;
};

static void admit_gap(struct tracer *tracer)
{
    if (tracer->missed == 0)
        return;

    json_t *text = json_sprintf("(%lu calls left out: the reader was too slow)", tracer->missed);

    if (request_offer(tracer->request,
                      json_pack("{sosI}", "call", text, "missed", (json_int_t)tracer->missed)))
        tracer->missed = 0;
}

/* A caller is never made to wait for the operator's terminal. */
static void on_call(void *argument, const char *line)
{
    struct tracer *tracer = argument;

    if (!line) {
        tracer->ended = true;
        request_wake(tracer->request);
    } else if (tracer->missed > 0 ||
               !request_offer(tracer->request, json_pack("{so}", "call", wire_text(line)))) {
        tracer->missed++;
    }
}

static enum outcome trace_slave(struct request *request)
{
    unsigned number = (unsigned)request_number(request, "slave", 0);
    struct slave *slave = slave_find(request->host->kernel, number);
    struct tracer tracer = {.request = request};
    struct slave_status status;

    if (!slave)
        return request_end(request, OUTCOME_NOT_FOUND,
                           "there is no slave %u; \"turboctl who\" lists them", number);
    if (!slave_trace(slave, on_call, &tracer))
        return request_end(request, OUTCOME_FAILED,
                           "slave %u is being traced already; end that trace first", number);
    slave_status(slave, &status);
    request_audit(request, status.account, number);
    request_note(request, "tracing; CTRL-C stops");
    while ((!tracer.ended || tracer.missed > 0) && request_wait(request))
        admit_gap(&tracer);
    if (!tracer.ended)
        slave_trace(slave, NULL, NULL);
    return request_end(request, OUTCOME_DONE, "slave %u has ended", number);
}

const struct command command_trace = {
    .name = "trace",
    .summary = "Show a slave's system calls as it makes them, with arguments and results",
    .details = "Runs until the slave ends or you press CTRL-C. The trace is noted in SYSLOG.",
    .parameters =
        (const struct parameter[]){
            {"slave", PARAMETER_NUMBER, "N", "The slave's number, from \"turboctl who\"",
             .positional = true, .least = 1, .most = UINT16_MAX},
            {0},
        },
    .layout = LAYOUT_STREAM,
    .columns = (const struct column[]){{"call", "CALL", COLUMN_PLAIN}, {0}},
    .run = trace_slave,
};
