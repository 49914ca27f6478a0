/* Commands about slaves: who, kick and wall. */
#include "admin/slaves.h"

#include "admin/rows.h"
#include "admin/wire.h"
#include "kernel/scheduler.h"

#include <ctype.h>
#include <string.h>

#define FROM_OPERATOR "*** From the operator: %s"

enum {
    MICROSECONDS = 1000000,
    LONGEST_MESSAGE = 200,
    NOTICE_SIZE = 2 * LONGEST_MESSAGE,
};

json_t *slave_row(const struct slave_status *status)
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
        process_pause(request->process);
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

struct slave *slaves_named(struct request *request, struct slave_status *status)
{
    unsigned number = (unsigned)request_number(request, "slave", 0);
    struct slave *slave = slave_find(request->host->kernel, number);

    if (!slave) {
        request_end(request, OUTCOME_NOT_FOUND, "there is no slave %u; \"turboctl who\" lists them",
                    number);
        return NULL;
    }
    slave_status(slave, status);
    if (request_number(request, "connected", status->connected) == status->connected)
        return slave;
    request_end(request, OUTCOME_NOT_FOUND, "that caller has gone, and slave %u is another's now",
                number);
    return NULL;
}

bool slaves_check_message(struct request *request)
{
    const char *message = request_text(request, "message", "");
    size_t length = 0;

    while (isascii(message[length]) && isprint(message[length]))
        length++;
    if (!message[length] && length <= LONGEST_MESSAGE)
        return true;
    request_end(request, OUTCOME_BAD_USAGE,
                "a message must be one line of printable ASCII, of at most %d characters",
                LONGEST_MESSAGE);
    return false;
}

struct audience slaves_tell_all(struct request *request, const char *format, ...)
{
    struct audience audience = {0};
    struct slave_status status = {0};
    struct slave *slave;
    char text[NOTICE_SIZE];
    va_list values;

    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    while ((slave = slave_after(request->host->kernel, status.number))) {
        slave_status(slave, &status);
        if (slave_tell(slave, text))
            audience.told++;
        else
            audience.missed++;
        process_pause(request->process);
    }
    return audience;
}

static bool tell(struct slave *slave, const char *message)
{
    char text[NOTICE_SIZE];

    snprintf(text, sizeof text, FROM_OPERATOR, message);
    return slave_tell(slave, text);
}

static enum outcome kick(struct request *request)
{
    const char *message = request_text(request, "message", "");
    struct slave_status status;

    if (!slaves_check_message(request))
        return OUTCOME_BAD_USAGE;

    struct slave *slave = slaves_named(request, &status);

    if (!slave)
        return OUTCOME_NOT_FOUND;
    tell(slave, *message ? message : "You are being disconnected.");
    slave_hang_up(slave, "kicked by the operator");
    request_audit_with(request, status.account, status.number, "%s", message);
    request_send(request, slave_row(&status));
    return request_end(request, OUTCOME_DONE, "Hung up on slave %u (%s).", status.number,
                       status.account[0] ? status.account : "not logged on");
}

const struct command command_kick = {
    .name = "kick",
    .summary = "Hang up on a caller",
    .details = "Its program is aborted, and its files and locks are released.",
    .parameters =
        (const struct parameter[]){
            {SLAVE_PARAMETER, .positional = true},
            {"message", PARAMETER_TEXT, "MESSAGE", "Shown to the caller first", .positional = true,
             .optional = true},
            {CONNECTED_PARAMETER},
            {0},
        },
    .layout = LAYOUT_MESSAGE,
    .run = kick,
};

static enum outcome wall(struct request *request)
{
    const char *message = request_text(request, "message", "");
    struct audience audience = {.told = 1};
    struct slave_status status = {0};

    if (!slaves_check_message(request))
        return OUTCOME_BAD_USAGE;
    if (request_number(request, "slave", 0) == 0) {
        audience = slaves_tell_all(request, FROM_OPERATOR, message);
    } else {
        struct slave *slave = slaves_named(request, &status);

        if (!slave)
            return OUTCOME_NOT_FOUND;
        if (!tell(slave, message))
            return request_end(request, OUTCOME_FAILED,
                               "slave %u is in a file transfer, or is not reading; try again later",
                               status.number);
    }
    request_audit_with(request, status.account, status.number, "%s", message);
    request_send(request, json_pack("{sisi}", "told", audience.told, "missed", audience.missed));
    if (audience.missed > 0)
        return request_end(request, OUTCOME_DONE,
                           "Told %d, but not %d in a file transfer or not reading.", audience.told,
                           audience.missed);
    return request_end(request, OUTCOME_DONE, "Told %d caller%s.", audience.told,
                       audience.told == 1 ? "" : "s");
}

const struct command command_wall = {
    .name = "wall",
    .summary = "Show a line on every caller's screen",
    .details = "A caller who is in a file transfer, or is not reading, is left out.",
    .parameters =
        (const struct parameter[]){
            {"message", PARAMETER_TEXT, "MESSAGE", "One line of ASCII", .positional = true},
            {"slave", PARAMETER_NUMBER, "N", "Only on this slave's", .least = 1,
             .most = UINT16_MAX},
            {CONNECTED_PARAMETER},
            {0},
        },
    .layout = LAYOUT_MESSAGE,
    .run = wall,
};
