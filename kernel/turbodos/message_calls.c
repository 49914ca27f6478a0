/* Dynamic space, and messages between the processes of one program. */
#include "kernel/turbodos/functions.h"

/* A message's first word links it to the next. The semaphore's own list is not used. */
enum node_field {
    NODE_COUNT = 0,
    NODE_FIRST = 6,
    NODE_LAST = 8,
};

void t_allocate_memory(struct call *call)
{
    call->out.hl = heap_allocate(&call->guest->transient->heap, call->in.de);
    call->out.a = call->out.hl ? 0 : FAILURE;
}

void t_deallocate_memory(struct call *call)
{
    heap_free(&call->guest->transient->heap, call->in.de);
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
    wake_all(&call->guest->transient->message_sent);
}

void t_receive_message(struct call *call)
{
    uint8_t *memory = call->segment;
    uint16_t node = call->in.de;

    while (!segment_word(memory, node + NODE_COUNT)) {
        if (!process_wait(call->process, &call->guest->transient->message_sent, "message"))
            return;
    }
    uint16_t message = segment_word(memory, node + NODE_FIRST);
    segment_set_word(memory, node + NODE_FIRST, segment_word(memory, message));
    segment_set_word(memory, node + NODE_COUNT, segment_word(memory, node + NODE_COUNT) - 1);
    call_return(call, message);
}
