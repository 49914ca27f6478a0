#include "kernel/slave_state.h"
#include "kernel/turbodos/drive_calls.h"
#include "kernel/turbodos/functions.h"
#include "kernel/turbodos/z80_machine.h"
#include "kernel/turbodos/z80_memory.h"

/* A message's first word links it to the next. The semaphore's own list is not used. */
enum node_field {
    NODE_COUNT = 0,
    NODE_FIRST = 6,
    NODE_LAST = 8,
};

void c_get_io_byte(struct call *call)
{
    call_return(call, call->segment[IO_BYTE]);
}

void c_set_io_byte(struct call *call)
{
    call->segment[IO_BYTE] = low_byte(call->in.de);
}

void c_get_dpb_address(struct call *call)
{
    struct volume_geometry geometry;

    if (!call_geometry(call, call->process->drive, &geometry)) {
        call_return(call, UINT16_MAX);
        return;
    }
    z80_memory_describe_disk(call->segment, &geometry);
    call_return(call, DISK_PARAMETERS);
}

void t_create_process(struct call *call)
{
    if (call->in.de)
        call_return_success(call, z80_machine_fork(machine_of(call), call->in.de, call->in.hl));
    else
        process_end(call->process, ENDING_EXIT);
}

void t_allocate_memory(struct call *call)
{
    call->out.hl = heap_allocate(&machine_of(call)->program->heap, call->in.de);
    call->out.a = call->out.hl ? 0 : FAILURE;
}

void t_deallocate_memory(struct call *call)
{
    heap_free(&machine_of(call)->program->heap, call->in.de);
}

void t_send_message(struct call *call)
{
    uint8_t *memory = call->segment;
    uint16_t node = call->in.de;
    uint16_t count = segment_word(memory, node + NODE_COUNT);

    segment_set_word(memory, count ? segment_word(memory, node + NODE_LAST) : node + NODE_FIRST,
                     call->in.hl);
    segment_set_word(memory, node + NODE_LAST, call->in.hl);
    segment_set_word(memory, node + NODE_COUNT, count + 1);
    wake_all(&machine_of(call)->program->message_sent);
}

void t_receive_message(struct call *call)
{
    uint8_t *memory = call->segment;
    uint16_t node = call->in.de;

    while (!segment_word(memory, node + NODE_COUNT)) {
        if (!process_wait(call->process, &machine_of(call)->program->message_sent, "message"))
            return;
    }
    uint16_t message = segment_word(memory, node + NODE_FIRST);
    segment_set_word(memory, node + NODE_FIRST, segment_word(memory, message));
    segment_set_word(memory, node + NODE_COUNT, segment_word(memory, node + NODE_COUNT) - 1);
    call_return(call, message);
}

void t_select_memory_bank(struct call *call)
{
    struct logon *logon = &call->process->slave->logon;
    uint8_t bank = low_byte(call->in.de);

    if (bank <= 1 && process_privileged(call->process))
        logon->non_banked = bank == 0;
    call_return(call, !logon->non_banked);
}
