#include "kernel/spooler.h"
#include "server/modes.h"
#include "sessions/stdio_line.h"

enum {
    PRINTING_SECONDS = 30
};

struct execution {
    const struct loop *loop;
    struct stdio_line *line;
};

static bool is_over(void *argument)
{
    struct execution *execution = argument;

    return execution->loop->signalled || stdio_line_finished(execution->line);
}

static bool is_sending(void *line)
{
    return !stdio_line_finished(line);
}

static bool has_printed(void *argument)
{
    const struct system *system = argument;

    return system->loop.signalled || system->loop.expired || !spooler_busy(system->kernel);
}

static void await_printers(struct system *system)
{
    loop_set_deadline(&system->loop, PRINTING_SECONDS);
    loop_run(&system->loop, system->kernel, has_printed, system);
    if (spooler_busy(system->kernel))
        report(system->host.reporter, "printing is unfinished; it goes on at the next start");
}

bool execute(struct system *system, const char *command)
{
    struct execution execution = {
        &system->loop,
        stdio_line_start(system->loop.base, system->kernel, command),
    };

    if (!execution.line) {
        report(system->host.reporter, "cannot start a slave: the host is out of memory");
        return false;
    }
    loop_run(&system->loop, system->kernel, is_over, &execution);

    bool interrupted = system->loop.signalled;

    await_printers(system);
    system_stop(system, is_sending, execution.line);
    return stdio_line_close(execution.line) && !interrupted;
}
