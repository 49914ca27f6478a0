#include "kernel/commands.h"
#include "kernel/logon.h"
#include "kernel/slave_state.h"
#include "kernel/turbodos/fcb.h"
#include "kernel/turbodos/functions.h"

#include <string.h>

enum {
    BDOS_VERSION = 0x31,
    TURBODOS_VERSION = 0x14,
    ORIGIN_NUMBER = 0,
    UNIT_NUMBER = 1,
    PRIVILEGED_BIT = 0x80,
    FIRST_ERROR_CODE = 0xff00,
};

void c_system_reset(struct call *call)
{
    process_end(call->process, ENDING_EXIT);
}

void c_return_version(struct call *call)
{
    call_return(call, BDOS_VERSION);
    call->out.de = call->process->slave->number;
}

void c_get_console_number(struct call *call)
{
    call_return(call, low_byte(call->process->slave->number));
}

void c_get_set_user_number(struct call *call)
{
    struct process *process = call->process;

    if (low_byte(call->in.de) == INTERROGATE)
        call_return(call, process->user);
    else if (process_privileged(process))
        process->user = call->in.de % USER_COUNT;
}

void c_chain_to_program(struct call *call)
{
    struct process *process = call->process;
    const char *line = (const char *)call->segment + DEFAULT_DMA;

    if (low_byte(call->in.de) == 0xff) {
        process->slave->logon.user = process->user;
        process->slave->logon.drive = process->drive;
    }
    commands_push_line(process, line, strnlen(line, RECORD_SIZE), ECHO_ALL);
    process_end(process, ENDING_EXIT);
}

void c_return_serial_number(struct call *call)
{
    static const uint8_t none[6];

    segment_write(call->segment, call->in.de, none, sizeof none);
}

void c_get_set_return_code(struct call *call)
{
    struct slave *slave = call->process->slave;

    if (call->in.de == UINT16_MAX) {
        call_return(call, slave->logon.return_code);
        return;
    }
    slave->logon.return_code = call->in.de;
    slave->failed |= call->in.de >= FIRST_ERROR_CODE;
}

void t_reset_operating_system(struct call *call)
{
    process_release(call->process);
}

void t_set_error_address(struct call *call)
{
    call->guest->error_routine = call->in.de;
}

void t_set_abort_address(struct call *call)
{
    call->guest->abort_routine = call->in.de;
}

void t_return_serial_number(struct call *call)
{
    call->out.hl = ORIGIN_NUMBER;
    call->out.de = UNIT_NUMBER;
    call->out.bc =
        word_of(process_privileged(call->process) ? PRIVILEGED_BIT : 0, TURBODOS_VERSION);
}

void t_set_compatibility_flags(struct call *call)
{
    call->process->compat = low_byte(call->in.de);
}

void t_log_on_log_off(struct call *call)
{
    uint8_t user = low_byte(call->in.de);
    uint8_t drive = high_byte(call->in.de);

    if (call->in.de == UINT16_MAX)
        logon_end(call->process, "logoff", "");
    else
        call_return_success(call, logon_by_number(call->process, user & ~PRIVILEGED_BIT,
                                                  user & PRIVILEGED_BIT,
                                                  drive == 0xff ? NO_DRIVE : drive));
}

void t_activate_do_file(struct call *call)
{
    struct fcb fcb;

    if (!call->in.de) {
        commands_cancel(call->process->slave, SOURCE_DO_FILE);
        return;
    }
    fcb_fetch(&fcb, call);
    call_return_success(call,
                        call_check(call, commands_push_do_file(call->process, &fcb.ref), &fcb.ref));
}

void t_disable_enable_autoload(struct call *call)
{
    call->process->slave->logon.autoload = low_byte(call->in.de);
}

void t_send_command_line(struct call *call)
{
    char line[UINT8_MAX];
    uint8_t length = call->segment[call->in.de];

    if (!call->in.de) {
        commands_cancel(call->process->slave, SOURCE_LINE);
        return;
    }
    segment_read(call->segment, call->in.de + 1, line, length);
    call_return_success(call, commands_push_line(call->process, line, length, ECHO_ALL));
}
