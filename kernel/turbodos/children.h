/* The processes that a program creates, whichever processor they run on. */
#ifndef KERNEL_TURBODOS_CHILDREN_H
#define KERNEL_TURBODOS_CHILDREN_H

#include "kernel/turbodos/call.h"

enum {
    CHILD_AREA_SIZE = 16 + 128 /* Its work area, then its stack. */
};

/* Gives it its creator's rights, and an area in dynamic space. NULL if a limit forbids it. */
struct process *child_new(const struct guest *parent, void (*body)(struct process *, void *),
                          void *argument, uint16_t *area);

/* Ends the slave's other processes, and waits until they have gone. */
void children_end(struct process *process);

#endif
