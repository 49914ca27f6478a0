#include "server/modes.h"
#include "sessions/stdio_line.h"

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

    system_stop(system, is_sending, execution.line);
    return stdio_line_close(execution.line) && !interrupted;
}
