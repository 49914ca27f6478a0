#include "kernel/comm.h"
#include "kernel/turbodos/functions.h"

/* Every channel is local, so the bit that says "remote" means nothing. */
static unsigned channel_of(const struct call *call)
{
    return comm_channel(call->process, high_byte(call->in.de) & 0x7f);
}

void t_get_comm_channel_status(struct call *call)
{
    call_return(call, comm_poll(call->process, channel_of(call)) ? 0xff : 0);
}

void t_comm_channel_input(struct call *call)
{
    call_return(call, (uint8_t)comm_read(call->process, channel_of(call)));
}

void t_comm_channel_output(struct call *call)
{
    comm_write(call->process, channel_of(call), low_byte(call->in.de));
}

void t_set_comm_baud_rate(struct call *call)
{
    comm_set_mode(call->process, channel_of(call), low_byte(call->in.de));
}

void t_get_comm_baud_rate(struct call *call)
{
    call_return(call, comm_mode(call->process, channel_of(call)));
}

void t_set_modem_controls(struct call *call)
{
    comm_set_controls(call->process, channel_of(call), low_byte(call->in.de));
}

void t_get_modem_status(struct call *call)
{
    call_return(call, comm_status(call->process, channel_of(call)));
}
