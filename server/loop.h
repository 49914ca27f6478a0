/* The event loop, taking turns with the kernel, and the signals that stop it. */
#ifndef SERVER_LOOP_H
#define SERVER_LOOP_H

#include "kernel/kernel.h"

#include <event2/event.h>

struct loop {
    struct event_base *base;
    struct event *alarm, *deadline, *terminate, *interrupt;
    bool signalled, expired;
};

/* With `any_file` it can watch regular files too, but is slow with many descriptors. */
void loop_open(struct loop *loop, bool any_file);
void loop_close(struct loop *loop);

/* Runs the kernel and the events in turn until `done` says so. */
void loop_run(struct loop *loop, struct kernel *kernel, bool (*done)(void *), void *argument);

/* Sets `expired` after so long. */
void loop_set_deadline(struct loop *loop, unsigned seconds);

#endif
