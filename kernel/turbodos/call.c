#include "kernel/turbodos/call.h"

#include "kernel/slave_state.h"
#include "kernel/turbodos/trace.h"

#include <string.h>

void transient_init(struct transient *transient, uint16_t heap_start, uint16_t heap_end)
{
    *transient = (struct transient){.heap = {.start = heap_start, .end = heap_end}};
    TAILQ_INIT(&transient->message_sent);
}

void guest_init(struct guest *guest, struct process *process, struct transient *transient,
                uint8_t *segment)
{
    *guest = (struct guest){
        .process = process,
        .transient = transient,
        .dma = DEFAULT_DMA,
        .load_limit = SEGMENT_SIZE,
        .multi_sector = 1,
        .delimiter = '$',
        .bios.drive = process->drive,
    };
    guest->dma_segment = segment;
}

bool guest_takes_abort(const struct guest *guest)
{
    if (guest->process->ending != ENDING_ABORT_ASKED || !guest->abort_routine)
        return false;
    guest->process->ending = ENDING_NONE;
    return true;
}

static size_t before_wrap(uint16_t address, size_t count)
{
    size_t room = SEGMENT_SIZE - address;

    return count < room ? count : room;
}

void segment_read(const uint8_t *segment, uint16_t address, void *bytes, size_t count)
{
    size_t first = before_wrap(address, count);

    memcpy(bytes, segment + address, first);
    if (first < count)
        memcpy((uint8_t *)bytes + first, segment, count - first);
}

void segment_write(uint8_t *segment, uint16_t address, const void *bytes, size_t count)
{
    size_t first = before_wrap(address, count);

    memcpy(segment + address, bytes, first);
    if (first < count)
        memcpy(segment, (const uint8_t *)bytes + first, count - first);
}

uint16_t segment_word(const uint8_t *segment, uint16_t address)
{
    return word_of(segment[(uint16_t)(address + 1)], segment[address]);
}

void segment_set_word(uint8_t *segment, uint16_t address, uint16_t value)
{
    segment[address] = low_byte(value);
    segment[(uint16_t)(address + 1)] = high_byte(value);
}

bool call_check(struct call *call, enum file_status status, const struct file_ref *file)
{
    if (file_status_is_fault(status)) {
        call->fault = status;
        call->fault_file = *file;
    }
    return status == FILE_OK;
}

static void describe_fault(const struct call *call)
{
    struct process *process = call->process;
    unsigned drive = call->fault_file.drive;
    char name[FILE_NAME_TEXT_SIZE];

    console_fresh_line(process);
    console_print(process, "%s Error, Drive %c",
                  call->fault == FILE_NOT_READY    ? "Not Ready"
                  : call->fault == FILE_READ_ERROR ? "Read"
                                                   : "Write",
                  drive < DRIVE_COUNT ? 'A' + drive : '?');
    if (call->fault == FILE_NOT_READY) {
        console_print(process, " [Retry, Abort] ");
        return;
    }
    if (file_name_valid(&call->fault_file.name))
        console_print(process, ", File %s", file_name_format(&call->fault_file.name, name));
    console_print(process, " [Retry, Ignore, Abort] ");
}

static enum recovery ask_user(const struct call *call)
{
    describe_fault(call);
    int answer = console_choose(call->process, call->fault == FILE_NOT_READY ? "RA" : "RIA");

    return answer == 'R' ? RECOVERY_RETRY : answer == 'I' ? RECOVERY_IGNORE : RECOVERY_ABORT;
}

void call_recover(struct process *process, enum recovery recovery)
{
    if (recovery == RECOVERY_IGNORE)
        process->ignoring_errors = true;
    else if (recovery != RECOVERY_RETRY)
        process_end(process, ENDING_ABORT_ASKED);
}

static const struct function *look_up(const struct function_table *table, uint8_t number)
{
    while (!table->functions[number].name && table->base)
        table = table->base;
    return &table->functions[number];
}

enum call_outcome call_make(struct call *call, const struct function_table *table, uint8_t number)
{
    const struct function *function = look_up(table, number);
    struct process *process = call->process;
    struct trace trace;

    call->out = (struct registers){.bc = low_byte(call->in.bc), .de = call->in.de};
    call->fault = FILE_OK;
    process->cut_short = false;
    process->calls++;
    bool traced = process->slave->trace;
    if (traced)
        trace_begin(&trace, call, table->prefix, number, function);
    if (function->run)
        function->run(call);
    if (traced)
        trace_end(&trace, call);

    bool ignored = process->ignoring_errors;
    process->ignoring_errors = false;
    if (process->cut_short)
        return CALL_AGAIN;
    if (call->fault == FILE_OK || ignored)
        return CALL_RETURNS;
    if (call->guest->error_routine)
        return CALL_ASKS_PROGRAM;
    call_recover(process, ask_user(call));
    return CALL_AGAIN;
}
