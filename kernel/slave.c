#include "kernel/slave.h"

#include "cpu/z80.h"
#include "kernel/comm.h"
#include "kernel/commands.h"
#include "kernel/logon.h"
#include "kernel/shell.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"
#include "storage/syslog.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

enum {
    HIGHEST_NUMBER = 0xfffe
};

/* The lowest that is free, or 0 if none is. */
static unsigned free_number(struct kernel *kernel)
{
    unsigned number = kernel->lowest_free_slave ? kernel->lowest_free_slave : 1;

    while (slave_find(kernel, number))
        number++;
    kernel->lowest_free_slave = number;
    if (number >= kernel->slave_capacity) {
        unsigned old = kernel->slave_capacity;
        kernel->slave_capacity = old * 2 + 16;
        kernel->slaves = reallocate(kernel->slaves, kernel->slave_capacity, sizeof(struct slave *));
        memset(kernel->slaves + old, 0, (kernel->slave_capacity - old) * sizeof(struct slave *));
    }
    return number <= HIGHEST_NUMBER ? number : 0;
}

static void slave_free(struct slave *slave)
{
    if (slave->memory != MAP_FAILED)
        munmap(slave->memory, Z80_MEMORY_SIZE);
    free(slave->master);
    free(slave->account);
    free(slave->captive);
    free(slave);
}

static void slave_main(struct process *process, void *argument)
{
    struct slave *slave = argument;
    struct kernel *kernel = slave->kernel;
    struct line *line = slave->console.line;

    shell_run(process);
    logon_end(process, *slave->hang_up_reason ? "dropped" : "logoff", slave->hang_up_reason);
    timer_cancel(&kernel->scheduler.timers, &slave->logon_deadline);
    timer_cancel(&kernel->scheduler.timers, &slave->console.runaway);
    process_detach(process);

    kernel->slaves[slave->number] = NULL;
    if (slave->number < kernel->lowest_free_slave)
        kernel->lowest_free_slave = slave->number;
    if (slave->trace)
        slave->trace(slave->trace_argument, NULL);
    if (slave->console.watch)
        slave->console.watch(slave->console.watch_argument, NULL, 0);
    line->ops->closed(line, slave->failed);
    slave_free(slave);
}

struct slave *slave_start(struct kernel *kernel, struct line *line,
                          const struct slave_options *options)
{
    struct slave *slave = allocate(sizeof *slave);

    slave->kernel = kernel;
    slave->number = free_number(kernel);
    slave->memory =
        mmap(NULL, Z80_MEMORY_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (slave->number && slave->memory != MAP_FAILED)
        slave->main = process_new(kernel, slave, slave_main, slave);
    if (!slave->main) {
        slave_free(slave);
        return NULL;
    }
    kernel->slaves[slave->number] = slave;
    snprintf(slave->address, sizeof slave->address, "%s", options->address ? options->address : "");
    slave->connected = time(NULL);
    slave->main->user = slave->logon.user = SECURITY_USER;
    TAILQ_INIT(&slave->changed);
    console_init(&slave->console, line);
    print_reset(&slave->print);
    comm_release(slave);
    slave->pace.hertz = options->clock_hertz;
    slave->bye5 = options->bye5;
    slave->account = options->account && *options->account ? duplicate(options->account) : NULL;
    slave->captive = options->captive && *options->captive ? duplicate(options->captive) : NULL;
    if (options->as_operator)
        logon_grant(slave, "OPERATOR", RIGHTS_PRIVILEGED, GLOBAL_USER, SYSTEM_DRIVE);
    if (options->command) {
        slave->one_command = true;
        commands_push_line(slave->main, options->command, strlen(options->command), ECHO_LATER);
    }
    return slave;
}

void slave_hang_up(struct slave *slave, const char *reason)
{
    struct process *process;

    if (slave->main->ending != ENDING_HANG_UP)
        snprintf(slave->hang_up_reason, sizeof slave->hang_up_reason, "%s", reason ? reason : "");
    LIST_FOREACH (process, &slave->processes, slave_link)
        process_end(process, ENDING_HANG_UP);
}

struct slave *slave_find(const struct kernel *kernel, unsigned number)
{
    return number < kernel->slave_capacity ? kernel->slaves[number] : NULL;
}

struct slave *slave_after(const struct kernel *kernel, unsigned number)
{
    while (++number < kernel->slave_capacity) {
        if (kernel->slaves[number])
            return kernel->slaves[number];
    }
    return NULL;
}

void slave_status(const struct slave *slave, struct slave_status *status)
{
    const struct process *process = slave->main;

    *status = (struct slave_status){
        .number = slave->number,
        .user = process->user,
        .drive = process->drive,
        .privileged = process->rights == RIGHTS_PRIVILEGED,
        .state = process->waits_for ? process->waits_for : "running",
        .connected = slave->connected,
        .idle_seconds = (time_now() - slave->console.last_input) / SECOND,
        .cpu_microseconds = slave->cpu_microseconds,
        .t_states = slave->t_states,
    };
    memcpy(status->account, slave->logon.account, sizeof status->account);
    memcpy(status->address, slave->address, sizeof status->address);
    memcpy(status->program, slave->program, sizeof status->program);
}

bool slave_trace(struct slave *slave, void (*trace)(void *, const char *line), void *argument)
{
    if (trace && slave->trace)
        return false;
    slave->trace = trace;
    slave->trace_argument = argument;
    return true;
}

bool slave_watch(struct slave *slave, void (*watch)(void *, const uint8_t *bytes, size_t count),
                 void *argument)
{
    if (watch && slave->console.watch)
        return false;
    slave->console.watch = watch;
    slave->console.watch_argument = argument;
    return true;
}

bool slave_tell(struct slave *slave, const char *text)
{
    struct console *console = &slave->console;

    if (console->congested || console->transparency != TRANSLATED)
        return false;
    console_interject(console, "\r\n\a");
    console_interject(console, text);
    console_interject(console, "\r\n");
    return true;
}

uint8_t *slave_memory(const struct slave *slave)
{
    return slave->memory;
}

void slave_wipe_memory(struct slave *slave)
{
    if (madvise(slave->memory, Z80_MEMORY_SIZE, MADV_DONTNEED) != 0)
        memset(slave->memory, 0, Z80_MEMORY_SIZE);
    slave->memory_is_stale = false;
}

void slave_log(const struct slave *slave, const char *event, const char *detail)
{
    struct syslog_entry entry = {
        .user = slave->main->rights == RIGHTS_NONE ? -1 : slave->logon.user,
        .privileged = slave->main->rights == RIGHTS_PRIVILEGED,
        .slave = (int)slave->number,
    };

    snprintf(entry.event, sizeof entry.event, "%s", event);
    snprintf(entry.account, sizeof entry.account, "%s", slave->logon.account);
    snprintf(entry.address, sizeof entry.address, "%s", slave->address);
    snprintf(entry.detail, sizeof entry.detail, "%s", detail);
    syslog_add(slave->kernel->host.database, &entry);
}
