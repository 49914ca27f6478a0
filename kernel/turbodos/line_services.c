/* The services that are about the caller's line and what comes after the program. */
#include "kernel/clock.h"
#include "kernel/commands.h"
#include "kernel/guest_system.h"
#include "kernel/slave_state.h"
#include "kernel/turbodos/services.h"

#include <string.h>

enum {
    SYSTEM_NAME_SIZE = 8
};

enum terminal_field {
    TERMINAL_EMULATION = 0,
    TERMINAL_CHARACTERS = 16,
    TERMINAL_KEYS = 32,
};

enum service_status service_hang_up(struct service_request *request)
{
    slave_hang_up(request->process->slave, NULL);
    return SERVICE_DONE;
}

static uint8_t at_most_a_byte(uint16_t value)
{
    return value < UINT8_MAX ? value : UINT8_MAX;
}

enum service_status service_screen_size(struct service_request *request)
{
    const struct slave *slave = request->process->slave;
    const struct line *line = slave->console.line;

    request->value = word_of(commands_in_do_file(slave) ? 0 : at_most_a_byte(line->rows),
                             at_most_a_byte(line->columns));
    return SERVICE_DONE;
}

enum service_status service_set_fallback(struct service_request *request)
{
    struct logon *logon = &request->process->slave->logon;

    if (request->process->rights == RIGHTS_NONE)
        return SERVICE_REFUSED;
    memcpy(logon->fallback, service_text(request, 0, RECORD_SIZE), RECORD_SIZE);
    return SERVICE_DONE;
}

enum service_status service_run_under(struct service_request *request)
{
    const struct guest_system *system =
        guest_system_find(service_text(request, 0, SYSTEM_NAME_SIZE));
    const char *command = service_text(request, SYSTEM_NAME_SIZE, RECORD_SIZE - SYSTEM_NAME_SIZE);

    if (!system)
        return SERVICE_NOT_FOUND;
    return commands_push_under(request->process, command, system) ? SERVICE_DONE : SERVICE_REFUSED;
}

enum service_status service_set_transparent(struct service_request *request)
{
    console_set_transparency(&request->process->slave->console,
                             request->value ? TRANSPARENT_ON_REQUEST : TRANSLATED);
    return SERVICE_DONE;
}

enum service_status service_read_keys(struct service_request *request)
{
    struct process *process = request->process;
    int64_t deadline = time_now() + request->value * SECOND / TICKS_PER_SECOND;
    uint8_t most = *request->record < RECORD_SIZE ? *request->record : RECORD_SIZE - 1;

    request->value = console_read_some(process, request->record + 1, most, deadline);
    request->record_changed = request->value;
    return request->value ? SERVICE_DONE : SERVICE_NOT_FOUND;
}

enum service_status service_terminal(struct service_request *request)
{
    struct console *console = &request->process->slave->console;
    struct terminal_names names;

    if (!console->line->ops->terminal)
        return SERVICE_NOT_FOUND;
    memcpy(names.emulation, service_text(request, TERMINAL_EMULATION, TERMINAL_NAME_SIZE),
           TERMINAL_NAME_SIZE);
    memcpy(names.characters, service_text(request, TERMINAL_CHARACTERS, TERMINAL_NAME_SIZE),
           TERMINAL_NAME_SIZE);
    memcpy(names.keys, service_text(request, TERMINAL_KEYS, TERMINAL_NAME_SIZE),
           TERMINAL_NAME_SIZE);
    console_flush(console);
    bool known = console->line->ops->terminal(console->line, &names);
    memcpy(request->record + TERMINAL_EMULATION, names.emulation, TERMINAL_NAME_SIZE);
    memcpy(request->record + TERMINAL_CHARACTERS, names.characters, TERMINAL_NAME_SIZE);
    memcpy(request->record + TERMINAL_KEYS, names.keys, TERMINAL_NAME_SIZE);
    request->record_changed = true;
    return known ? SERVICE_DONE : SERVICE_INVALID;
}
