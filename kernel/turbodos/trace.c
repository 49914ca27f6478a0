#include "kernel/turbodos/trace.h"

#include "kernel/slave_state.h"
#include "kernel/turbodos/fcb.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

__attribute__((format(printf, 2, 3))) static void add(struct trace *trace, const char *format, ...)
{
    size_t used = strlen(trace->text);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(trace->text + used, sizeof trace->text - used, format, arguments);
    va_end(arguments);
}

static void add_fcb(struct trace *trace, const struct call *call)
{
    struct fcb fcb;
    char name[FILE_REF_TEXT_SIZE];

    fcb_fetch(&fcb, call);
    add(trace, " DE=%04X %s record %u random %u", call->in.de, file_ref_format(&fcb.ref, name),
        fcb_position(&fcb), fcb_random_record(&fcb));
}

void trace_begin(struct trace *trace, const struct call *call, const char *prefix, uint8_t number,
                 const struct function *function)
{
    const struct registers *in = &call->in;

    *trace = (struct trace){.arguments = function->name ? function->arguments : TAKES_REGISTERS};
    add(trace, "%s-%u %s", prefix, number, function->name ? function->name : "(no such function)");
    switch (trace->arguments) {
    case TAKES_NOTHING:
        break;
    case TAKES_E:
        add(trace, " E=%02X", low_byte(in->de));
        break;
    case TAKES_DE:
        add(trace, " DE=%04X", in->de);
        break;
    case TAKES_FCB:
        add_fcb(trace, call);
        break;
    case TAKES_REGISTERS:
        add(trace, " BC=%04X DE=%04X HL=%04X", in->bc, in->de, in->hl);
        break;
    }
}

void trace_end(struct trace *trace, const struct call *call)
{
    const struct slave *slave = call->process->slave;
    const struct registers *out = &call->out;

    if (call->process->cut_short)
        add(trace, " -> aborted");
    else if (call->fault != FILE_OK)
        add(trace, " -> %s", file_status_text(call->fault));
    else if (call->process->rights == RIGHTS_NONE)
        add(trace, " -> (hidden until log-on)"); /* It may be a key of a password. */
    else if (trace->arguments == TAKES_REGISTERS || out->de != call->in.de)
        add(trace, " -> A=%02X BC=%04X DE=%04X HL=%04X", out->a, out->bc, out->de, out->hl);
    else
        add(trace, " -> A=%02X HL=%04X", out->a, out->hl);
    if (slave->trace)
        slave->trace(slave->trace_argument, trace->text);
}
