/* A line about each call, for the operator. */
#ifndef KERNEL_TURBODOS_TRACE_H
#define KERNEL_TURBODOS_TRACE_H

#include "kernel/turbodos/call.h"

struct trace {
    char text[192];
    enum arguments arguments;
};

/* Notes the arguments, before the call changes them. */
void trace_begin(struct trace *trace, const struct call *call, const char *prefix, uint8_t number,
                 const struct function *function);
void trace_end(struct trace *trace, const struct call *call);

#endif
