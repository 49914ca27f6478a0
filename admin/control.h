/* The control socket, through which turboctl gives its commands. */
#ifndef ADMIN_CONTROL_H
#define ADMIN_CONTROL_H

#include "kernel/kernel.h"

#include <event2/event.h>

/* What commands work on. The server keeps it up to date. */
struct control_host {
    struct kernel *kernel;
    struct kernel_host services;
    int64_t started; /* Unix time. */
    size_t max_callers;
    const char *listening; /* The listeners' addresses. */
};

struct control;

/* `host` and `folder` must outlast it. NULL, having reported why, if there can be no socket. */
struct control *control_open(struct event_base *base, const char *folder,
                             const struct control_host *host);

/* Takes no more requests, and ends those that wait for their client or for something to show. */
void control_stop(struct control *control);

/* Only once it and the kernel have stopped. */
void control_free(struct control *control);

#endif
