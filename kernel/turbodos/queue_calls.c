#include "kernel/queue.h"
#include "kernel/slave_state.h"
#include "kernel/turbodos/functions.h"
#include "storage/base/alloc.h"

#include <stdlib.h>

enum field {
    DESCRIPTOR_NAME,
    DESCRIPTOR_MESSAGE_BYTES,
    DESCRIPTOR_MESSAGES,
    BLOCK_POINTER,
    BLOCK_BUFFER,
    BLOCK_NAME,
};

enum {
    FIRST_POINTER = 0x5100, /* A queue pointer is this plus a place in the program's list. */
    QUEUES_PER_LOGON = 32,
};

static uint16_t address_of(const struct call *call, enum field field)
{
    static const uint8_t offsets[][2] = {
        /* On a Z80, and as MP/M-86 has them. */
        [DESCRIPTOR_NAME] = {2, 6},       [DESCRIPTOR_MESSAGE_BYTES] = {10, 14},
        [DESCRIPTOR_MESSAGES] = {12, 16}, [BLOCK_POINTER] = {0, 2},
        [BLOCK_BUFFER] = {2, 6},          [BLOCK_NAME] = {4, 8},
    };

    return call->in.de + offsets[field][call->guest->transient->mpm86_queues];
}

static struct file_ref named_at(const struct call *call, enum field field)
{
    uint8_t name[NAME_LENGTH];

    segment_read(call->segment, address_of(call, field), name, sizeof name);
    return queue_ref(name);
}

/* NULL if the block names no queue that the program has open. */
static struct file_ref *opened(const struct call *call)
{
    struct transient *transient = call->guest->transient;
    uint16_t place = segment_word(call->segment, address_of(call, BLOCK_POINTER)) - FIRST_POINTER;

    if (place >= transient->queue_count || !*transient->queues[place].name.text)
        return NULL;
    return &transient->queues[place];
}

void c_make_queue(struct call *call)
{
    struct process *process = call->process;
    struct file_ref ref = named_at(call, DESCRIPTOR_NAME);
    struct file_ref found;
    struct file_info info;
    bool is_new = file_find(process, &ref, &found, &info) != FILE_OK;
    bool made = (!is_new || process_privileged(process) ||
                 process->slave->logon.queues_made < QUEUES_PER_LOGON) &&
                queue_make(process, &ref,
                           segment_word(call->segment, address_of(call, DESCRIPTOR_MESSAGE_BYTES)),
                           segment_word(call->segment, address_of(call, DESCRIPTOR_MESSAGES)));

    process->slave->logon.queues_made += made && is_new;
    call_return_success(call, made);
}

/* The place that the queue has in the list, or else a free one, which may be past the end. */
static unsigned place_for(const struct transient *transient, const struct file_ref *ref)
{
    unsigned vacant = transient->queue_count;

    for (unsigned place = 0; place < transient->queue_count; place++) {
        if (file_ref_equal(&transient->queues[place], ref))
            return place;
        if (!*transient->queues[place].name.text)
            vacant = place;
    }
    return vacant;
}

void c_open_queue(struct call *call)
{
    struct transient *transient = call->guest->transient;
    struct file_ref ref = named_at(call, BLOCK_NAME);
    bool open = queue_open(call->process, &ref);
    unsigned place = place_for(transient, &ref);

    if (!open || place == OPEN_QUEUES_MAX) {
        call_return(call, FAILURE);
        return;
    }
    transient->queues[place] = ref;
    transient->queue_count += place == transient->queue_count;
    segment_set_word(call->segment, address_of(call, BLOCK_POINTER), FIRST_POINTER + place);
}

void c_delete_queue(struct call *call)
{
    struct file_ref *listed = opened(call);
    struct logon *logon = &call->process->slave->logon;
    struct file_ref ref = listed ? *listed : (struct file_ref){0};

    if (!listed || !queue_delete(call->process, &ref)) {
        call_return(call, FAILURE);
        return;
    }
    *listed = (struct file_ref){0};
    logon->queues_made -= logon->queues_made > 0;
}

static void transfer(struct call *call, bool writing, enum fifo_patience patience)
{
    const struct file_ref *listed = opened(call);
    uint16_t buffer = segment_word(call->segment, address_of(call, BLOCK_BUFFER));
    enum file_status status;
    unsigned bytes = 0;

    if (!listed) {
        call_return(call, FAILURE);
        return;
    }
    struct file_ref ref = *listed;
    uint8_t *message = allocate(QUEUE_MESSAGE_MAX);
    if (writing) {
        segment_read(call->segment, buffer, message, QUEUE_MESSAGE_MAX);
        status = queue_write(call->process, &ref, message, patience);
    } else {
        status = queue_read(call->process, &ref, message, &bytes, patience);
    }
    if (call_check(call, status, &ref))
        segment_write(call->segment, buffer, message, bytes);
    call_return_success(call, status == FILE_OK);
    free(message);
}

void c_read_queue(struct call *call)
{
    transfer(call, false, FIFO_ALWAYS_WAIT);
}

void c_conditional_read_queue(struct call *call)
{
    transfer(call, false, FIFO_NEVER_WAIT);
}

void c_write_queue(struct call *call)
{
    transfer(call, true, FIFO_ALWAYS_WAIT);
}

void c_conditional_write_queue(struct call *call)
{
    transfer(call, true, FIFO_NEVER_WAIT);
}
