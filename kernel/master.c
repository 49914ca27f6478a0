#include "kernel/master.h"

#include "kernel/slave_state.h"
#include "storage/base/alloc.h"

#include <string.h>

enum {
    HIGH_WATER = 1024
};

struct master {
    struct line line;
    struct slave *caller, *remote;
    bool attached; /* Still so after the remote has hung up, until the caller has heard. */
    size_t length;
    uint8_t output[HIGH_WATER + CONSOLE_OUTPUT_SIZE];
};

static void keep_output(struct line *line, const uint8_t *bytes, size_t count)
{
    struct master *master = CONTAINER_OF(line, struct master, line);

    if (count > sizeof master->output - master->length)
        count = sizeof master->output - master->length;
    memcpy(master->output + master->length, bytes, count);
    master->length += count;
    slave_set_congested(master->remote, master->length >= HIGH_WATER);
    wake_all(&master->caller->console.readable);
}

static void remote_ended(struct line *line, bool failed)
{
    struct master *master = CONTAINER_OF(line, struct master, line);

    (void)failed;
    master->remote = NULL;
    wake_all(&master->caller->changed);
    wake_all(&master->caller->console.readable);
}

static void attach(struct slave *caller)
{
    static const struct line_ops ops = {.write = keep_output, .closed = remote_ended};
    struct master *master = caller->master;

    master->line = *caller->console.line;
    master->line.ops = &ops;
    master->caller = caller;
    master->length = 0;
    master->attached = true;
    master->remote = slave_start(
        caller->kernel, &master->line,
        &(struct slave_options){.address = caller->address, .clock_hertz = caller->pace.hertz});
    if (master->remote)
        master->remote->attached = caller;
}

enum master_status master_exchange(struct process *process, uint8_t key,
                                   uint8_t output[RECORD_SIZE])
{
    struct slave *slave = process->slave;

    *output = 0;
    if (slave->attached)
        return MASTER_IS_CALLER;
    if (process->rights == RIGHTS_NONE || slave->is_batch_job)
        return MASTER_ABSENT;
    if (!slave->master)
        slave->master = allocate(sizeof *slave->master);
    struct master *master = slave->master;
    if (!master->attached)
        attach(slave);
    if (!master->remote && !master->length) {
        master->attached = false;
        return MASTER_ABSENT;
    }

    *output = master->length < RECORD_SIZE ? master->length : RECORD_SIZE - 1;
    memcpy(output + 1, master->output, *output);
    master->length -= *output;
    memmove(master->output, master->output + *output, master->length);
    if (master->remote) {
        slave_set_congested(master->remote, master->length >= HIGH_WATER);
        slave_receive(master->remote, &key, key != 0);
    }
    if (key || *output)
        polling_reset(&process->polling);
    else
        process->polling.found_nothing = true;
    return MASTER_ATTACHED;
}

void master_detach(struct process *process)
{
    struct master *master = process->slave->master;

    if (!master)
        return;
    while (master->remote) {
        slave_hang_up(master->remote, NULL);
        process_block(process, &process->slave->changed, "master", NEVER);
    }
    master->attached = false;
}
