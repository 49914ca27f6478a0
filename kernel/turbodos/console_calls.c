#include "kernel/input.h"
#include "kernel/master.h"
#include "kernel/slave_state.h"
#include "kernel/turbodos/functions.h"

enum direct_io {
    DIRECT_INPUT = 0xfd,
    DIRECT_STATUS = 0xfe,
    DIRECT_INPUT_IF_READY = 0xff,
};

void c_console_input(struct call *call)
{
    call_return(call, (uint8_t)input_read_echoed(call->process));
}

void c_console_output(struct call *call)
{
    console_write(call->process, low_byte(call->in.de));
}

void c_raw_console_input(struct call *call)
{
    call_return(call, (uint8_t)input_read(call->process, READ_RAW));
}

void c_raw_console_output(struct call *call)
{
    console_write_raw(call->process, low_byte(call->in.de));
}

void c_get_console_status(struct call *call)
{
    call_return(call, console_poll(call->process) ? 0xff : 0);
}

void c_direct_console_io(struct call *call)
{
    struct process *process = call->process;
    uint8_t request = low_byte(call->in.de);

    if (request < DIRECT_INPUT) {
        c_raw_console_output(call);
        return;
    }
    process->slave->console.style = READ_RAW;
    if (request == DIRECT_STATUS)
        c_get_console_status(call);
    else if (request == DIRECT_INPUT || console_poll(process))
        call_return(call, (uint8_t)console_read(process, READ_RAW));
    else
        process->polling.would_take = true;
}

/* Without a delimiter anywhere, it stops after going once round the memory. */
void c_print_string(struct call *call)
{
    for (uint32_t i = 0; i < SEGMENT_SIZE; i++) {
        uint8_t byte = call->segment[(uint16_t)(call->in.de + i)];
        if (byte == call->guest->delimiter || !console_write(call->process, byte))
            return;
    }
}

void print_block(struct call *call, struct character_block block)
{
    while (block.length-- && console_write(call->process, block.segment[block.address++]))
        continue;
}

void c_print_block(struct call *call)
{
    print_block(call, near_block(call));
}

void c_read_console_buffer(struct call *call)
{
    uint8_t buffer[1 + UINT8_MAX];
    int length = input_read_line(call->process, buffer + 1, call->segment[call->in.de]);

    if (length == CONSOLE_ABORTED)
        return;
    *buffer = length;
    segment_write(call->segment, call->in.de + 1, buffer, 1 + length);
}

void c_get_set_delimiter(struct call *call)
{
    if (call->in.de == UINT16_MAX)
        call_return(call, call->guest->delimiter);
    else
        call->guest->delimiter = low_byte(call->in.de);
}

void t_remote_console_io(struct call *call)
{
    static const uint8_t codes[] = {
        [MASTER_ABSENT] = 0, [MASTER_ATTACHED] = 1, [MASTER_IS_CALLER] = FAILURE};
    enum master_status status = call->process->slave->attached ? MASTER_IS_CALLER : MASTER_ATTACHED;
    uint8_t output[RECORD_SIZE] = {0};

    if (high_byte(call->in.de))
        status = master_exchange(call->process, low_byte(call->in.de), output);
    else
        master_detach(call->process);
    segment_write(call->guest->dma_segment, call->guest->dma, output, 1 + *output);
    call_return(call, codes[status]);
}
