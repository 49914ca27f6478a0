#include "kernel/turbodos/services.h"

#include "kernel/attempt.h"
#include "kernel/directory.h"
#include "kernel/logon.h"
#include "kernel/slave_state.h"
#include "kernel/turbodos/fcb.h"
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

enum secret_field {
    SECRET_PASSWORD = 0,
    SECRET_HASH = 40,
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

static enum service_status hash_password(struct service_request *request)
{
    const char *password = service_text(request, SECRET_PASSWORD, SECRET_HASH);
    char hash[PASSWORD_HASH_SIZE];

    if (request->process->rights == RIGHTS_NONE)
        return SERVICE_REFUSED;
    if (!password_valid(password))
        return SERVICE_INVALID;
    if (!secret_hash(request->process, password, hash) || strlen(hash) >= RECORD_SIZE - SECRET_HASH)
        return SERVICE_FAILED;
    memset(request->record, 0, RECORD_SIZE);
    put_text(request->record + SECRET_HASH, hash);
    request->record_changed = true;
    return SERVICE_DONE;
}

static enum service_status check_password(struct service_request *request)
{
    bool right = request->process->rights != RIGHTS_NONE &&
                 secret_check(request->process, service_text(request, SECRET_PASSWORD, SECRET_HASH),
                              service_text(request, SECRET_HASH, RECORD_SIZE - SECRET_HASH));

    return right ? SERVICE_DONE : SERVICE_REFUSED;
}

static enum service_status replace_file(struct service_request *request)
{
    struct fcb fcb;

    fcb_fetch_at(&fcb, request->process, request->record, 0);
    struct file_name target = fcb_name_at(&fcb, FCB_NEW_NAME);
    switch (file_replace(request->process, &fcb.ref, &target)) {
    case FILE_OK:
        return SERVICE_DONE;
    case FILE_NOT_FOUND:
        return SERVICE_NOT_FOUND;
    case FILE_IN_USE:
    case FILE_READ_ONLY:
        return SERVICE_REFUSED;
    case FILE_BAD_NAME:
        return SERVICE_INVALID;
    default:
        return SERVICE_FAILED;
    }
}

static service *const services[] = {
    [1] = asks_password,        [2] = log_on,
    [3] = change_password,      [4] = next_caller,
    [5] = service_hang_up,      [6] = service_screen_size,
    [7] = service_set_fallback, [8] = hash_password,
    [9] = check_password,       [10] = service_set_transparent,
    [11] = service_read_keys,   [12] = service_terminal,
    [13] = replace_file,        [14] = service_run_under,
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
