#include "kernel/slave_state.h"
#include "kernel/turbodos/functions.h"
#include "kernel/turbodos/z80_machine.h"
#include "kernel/turbodos/z80_memory.h"

void c_get_io_byte(struct call *call)
{
    call_return(call, call->segment[IO_BYTE]);
}

void c_set_io_byte(struct call *call)
{
    call->segment[IO_BYTE] = low_byte(call->in.de);
}

void t_create_process(struct call *call)
{
    if (call->in.de)
        call_return_success(call, z80_machine_fork(machine_of(call), call->in.de, call->in.hl));
    else
        process_end(call->process, ENDING_EXIT);
}

void t_select_memory_bank(struct call *call)
{
    struct logon *logon = &call->process->slave->logon;
    uint8_t bank = low_byte(call->in.de);

    if (bank <= 1 && process_privileged(call->process))
        logon->non_banked = bank == 0;
    call_return(call, !logon->non_banked);
}
