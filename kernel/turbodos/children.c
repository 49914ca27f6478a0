#include "kernel/turbodos/children.h"

#include "kernel/slave_state.h"

enum {
    PROCESSES_MAX = 8 /* On one slave. */
};

struct process *child_new(const struct guest *parent, void (*body)(struct process *, void *),
                          void *argument, uint16_t *area)
{
    const struct process *creator = parent->process;
    struct process *child = NULL;

    *area = heap_allocate(&parent->transient->heap, CHILD_AREA_SIZE);
    if (*area && creator->slave->process_count < PROCESSES_MAX)
        child = process_new(creator->kernel, creator->slave, body, argument);
    if (!child) {
        heap_free(&parent->transient->heap, *area);
        return NULL;
    }
    child->rights = creator->rights;
    child->user = creator->user;
    child->drive = creator->drive;
    child->compat = creator->compat;
    return child;
}

void children_end(struct process *process)
{
    struct slave *slave = process->slave;
    struct process *child;

    while (slave->process_count > 1) {
        LIST_FOREACH (child, &slave->processes, slave_link) {
            if (child != process)
                process_end(child, ENDING_ABORT);
        }
        process_block(process, &slave->changed, "child process", NEVER);
    }
}
