#include "kernel/slave_state.h"
#include "kernel/spooler.h"
#include "kernel/turbodos/fcb.h"
#include "kernel/turbodos/functions.h"

enum {
    UNCHANGED = 0xff,
    DELETE_AFTER = 0x80,
};

/* A program's error routine is asked in the user's place. False if the call is to go no further. */
static bool list(struct call *call, uint8_t byte)
{
    struct process *process = call->process;

    if (!call->guest->error_routine)
        return print_byte(process, byte);
    if (process->ignoring_errors) {
        print_turn_off(process);
        return false;
    }
    if (print_try_byte(process, byte))
        call->fault = FILE_WRITE_ERROR;
    return call->fault == FILE_OK && !process->ending;
}

void c_list_output(struct call *call)
{
    list(call, low_byte(call->in.de));
}

void list_block(struct call *call, struct character_block block)
{
    while (block.length-- && list(call, block.segment[block.address++])) {
        if (block.length % RECORD_SIZE == 0)
            process_pause(call->process);
    }
}

void c_list_block(struct call *call)
{
    list_block(call, near_block(call));
}

void c_set_list(struct call *call)
{
    call->process->slave->print.list_device = call->in.de % PRINTER_COUNT;
}

static bool printer_present(const struct process *process, unsigned printer,
                            struct printer_status *status)
{
    if (printer >= PRINTER_COUNT)
        return false;
    spooler_printer_status(process->kernel, printer, status);
    return status->present;
}

static bool routing_exists(const struct process *process, struct print_routing routing)
{
    struct printer_status status;

    return routing.mode <= PRINT_TO_CONSOLE && routing.unit <= PRINT_QUEUE_COUNT &&
           kernel_volume(process->kernel, routing.drive) &&
           (routing.mode != PRINT_DIRECT || !routing.unit ||
            printer_present(process, routing.unit - 1, &status));
}

void c_conditional_attach_list(struct call *call)
{
    const struct print_stream *stream = &call->process->slave->print;
    struct print_routing routing = stream->routing;

    routing.unit = stream->list_device + 1;
    if (routing.unit != stream->routing.unit && routing_exists(call->process, routing))
        print_set_routing(call->process, routing);
}

/* A request for what does not exist changes nothing, as the routing that comes back shows. */
void t_get_set_print_mode(struct call *call)
{
    struct process *process = call->process;
    const struct print_routing *current = &process->slave->print.routing;
    uint8_t mode = low_byte(call->in.de);
    uint8_t unit = high_byte(call->in.de);
    uint8_t drive = high_byte(call->in.bc);
    struct print_routing asked = {
        .mode = mode == UNCHANGED ? current->mode : mode,
        .unit = unit == UNCHANGED ? current->unit : unit,
        .drive = drive == UNCHANGED ? current->drive : drive,
    };

    if ((mode & unit & drive) != UNCHANGED && routing_exists(process, asked))
        print_set_routing(process, asked);
    call->out.a = current->drive;
    call->out.hl = word_of(current->unit, current->mode);
}

void t_signal_end_of_print(struct call *call)
{
    print_end_job(call->process);
}

/* A direct printer gets its output when the job ends. */
void t_flush_list_buffer(struct call *call)
{
    if (call->process->slave->print.routing.mode == PRINT_DIRECT)
        print_end_job(call->process);
}

void t_get_set_despool_mode(struct call *call)
{
    struct process *process = call->process;
    uint8_t printer = high_byte(call->in.bc);
    uint8_t mode = low_byte(call->in.de);
    uint8_t queue = high_byte(call->in.de);
    struct printer_status status;

    if (!printer_present(process, printer, &status) ||
        (mode > PRINTER_TERMINATE && mode != UNCHANGED) ||
        (queue > PRINT_QUEUE_COUNT && queue != UNCHANGED) ||
        (call->in.de != UINT16_MAX && !process_privileged(process))) {
        call_return(call, FAILURE);
        return;
    }
    if (queue != UNCHANGED)
        spooler_assign_printer(process, printer, queue - 1);
    if (mode != UNCHANGED)
        spooler_act_on_printer(process, printer, mode);
    spooler_printer_status(process->kernel, printer, &status);
    call->out.hl = word_of(*status.state.fault ? 0 : status.state.queue + 1, status.state.stopped);
}

void t_queue_print_file(struct call *call)
{
    uint8_t queue = high_byte(call->in.hl);
    uint8_t user = low_byte(call->in.hl);
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    fcb.ref.name.user = user & ~DELETE_AFTER;
    if (user == INTERROGATE)
        call_return_success(call, queue < PRINT_QUEUE_COUNT &&
                                      kernel_volume(call->process->kernel, fcb.ref.drive));
    else
        call_return_success(call,
                            print_queue_file(call->process, &fcb.ref, queue, user & DELETE_AFTER));
}
