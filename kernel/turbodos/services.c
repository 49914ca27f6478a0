#include "kernel/turbodos/services.h"

#include "kernel/commands.h"
#include "kernel/logon.h"
#include "kernel/slave_state.h"
#include "kernel/turbodos/functions.h"
#include "storage/base/alloc.h"

#include <string.h>
#include <time.h>

enum {
    SIGNATURE = 'T'
};

enum credentials_field {
    CREDENTIALS_ID = 0,
    CREDENTIALS_PASSWORD = 16,
    CREDENTIALS_NEW_PASSWORD = 72,
};

enum caller_field {
    CALLER_NUMBER = 0,
    CALLER_ID = 2,
    CALLER_USER = 14,
    CALLER_DRIVE = 15,
    CALLER_PRIVILEGED = 16,
    CALLER_PROGRAM = 17,
    CALLER_SECONDS_ON = 30,
    CALLER_SECONDS_IDLE = 34,
    CALLER_ADDRESS = 38,
};

const char *service_text(struct service_request *request, unsigned offset, unsigned size)
{
    request->record[offset + size - 1] = '\0';
    return (const char *)request->record + offset;
}

static const char *id_in(struct service_request *request)
{
    return service_text(request, CREDENTIALS_ID, CREDENTIALS_PASSWORD - CREDENTIALS_ID);
}

static const char *password_in(struct service_request *request, enum credentials_field field)
{
    return service_text(request, field, PASSWORD_SIZE);
}

static enum service_status asks_password(struct service_request *request)
{
    request->value = logon_asks_password(request->process, id_in(request));
    return SERVICE_DONE;
}

static enum service_status log_on(struct service_request *request)
{
    return logon_with_password(request->process, id_in(request),
                               password_in(request, CREDENTIALS_PASSWORD))
               ? SERVICE_DONE
               : SERVICE_REFUSED;
}

static enum service_status change_password(struct service_request *request)
{
    switch (logon_change_password(request->process, id_in(request),
                                  password_in(request, CREDENTIALS_PASSWORD),
                                  password_in(request, CREDENTIALS_NEW_PASSWORD))) {
    case ACCOUNT_OK:
        return SERVICE_DONE;
    case ACCOUNT_WRONG_PASSWORD:
        return SERVICE_REFUSED;
    case ACCOUNT_UNKNOWN:
        return SERVICE_NOT_FOUND;
    case ACCOUNT_INVALID:
        return SERVICE_INVALID;
    default:
        return SERVICE_FAILED;
    }
}

static void put_text(uint8_t *field, const char *text)
{
    memcpy(field, text, strlen(text) + 1);
}

static enum service_status next_caller(struct service_request *request)
{
    const struct process *process = request->process;
    const struct slave *slave = slave_after(process->kernel, request->value);
    uint8_t *record = request->record;
    struct slave_status status;

    if (process->rights == RIGHTS_NONE)
        return SERVICE_REFUSED;
    while (slave && slave->main->rights == RIGHTS_NONE)
        slave = slave_after(process->kernel, slave->number);
    if (!slave)
        return SERVICE_NOT_FOUND;
    slave_status(slave, &status);
    memset(record, 0, RECORD_SIZE);
    put16(record + CALLER_NUMBER, status.number);
    put_text(record + CALLER_ID, status.account);
    record[CALLER_USER] = status.user;
    record[CALLER_DRIVE] = status.drive;
    record[CALLER_PRIVILEGED] = status.privileged;
    put_text(record + CALLER_PROGRAM, status.program);
    put32(record + CALLER_SECONDS_ON, time(NULL) - status.connected);
    put32(record + CALLER_SECONDS_IDLE, status.idle_seconds);
    if (process_privileged(process) || slave == process->slave)
        put_text(record + CALLER_ADDRESS, status.address);
    request->record_changed = true;
    return SERVICE_DONE;
}

static enum service_status hang_up(struct service_request *request)
{
    slave_hang_up(request->process->slave, NULL);
    return SERVICE_DONE;
}

static uint8_t at_most_a_byte(uint16_t value)
{
    return value < UINT8_MAX ? value : UINT8_MAX;
}

static enum service_status screen_size(struct service_request *request)
{
    const struct slave *slave = request->process->slave;
    const struct line *line = slave->console.line;

    request->value = word_of(commands_in_do_file(slave) ? 0 : at_most_a_byte(line->rows),
                             at_most_a_byte(line->columns));
    return SERVICE_DONE;
}

static enum service_status (*const services[])(struct service_request *) = {
    [1] = asks_password, [2] = log_on,  [3] = change_password,
    [4] = next_caller,   [5] = hang_up, [6] = screen_size,
};

void t_user_defined_function(struct call *call)
{
    const struct guest *guest = call->guest;
    struct service_request request = {.process = call->process, .value = call->in.de};
    uint8_t number = low_byte(call->in.hl);

    if (high_byte(call->in.hl) != SIGNATURE || number >= COUNT_OF(services) || !services[number]) {
        call_return(call, SERVICE_UNKNOWN);
        return;
    }
    segment_read(guest->dma_segment, guest->dma, request.record, RECORD_SIZE);
    call_return(call, services[number](&request));
    call->out.de = request.value;
    if (request.record_changed)
        segment_write(guest->dma_segment, guest->dma, request.record, RECORD_SIZE);
    explicit_bzero(request.record, RECORD_SIZE);
}
